from .later.decomposition import splits as splits
