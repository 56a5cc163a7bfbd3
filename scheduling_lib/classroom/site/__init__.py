"""The companion as a site: static pages by Sphinx, and live notebooks by JupyterLite. Needs the `site` extra."""
