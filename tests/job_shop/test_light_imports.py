import subprocess
import sys


def test_the_plain_methods_load_no_heavy_library():
    code = """if True:
        import sys, scheduling_lib as sl
        from scheduling_lib import job_shop
        shop = sl.example("7.2.4a")
        sl.methods(shop), sl.solve(shop), job_shop.generate(shop, "A→FIFO"), job_shop.rank_search(shop)
        orders = {"A": [1, 2, 3, 2], "B": [2, 3, 1], "D": [1, 3]}
        job_shop.mixed_graph(sl.example("7.1.4")).steps_to(orders)
        print(*sys.modules)
    """
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "scipy", "networkx"} & set(loaded.split())
