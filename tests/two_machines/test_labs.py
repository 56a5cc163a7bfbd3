import pytest

import scheduling_lib as sl
from scheduling_lib.two_machines import LagShop
from scheduling_lib.widgets import glebov, lags, passing, two_machines
from scheduling_lib.widgets.kit.sheets import sheet


def after(lab, **settings):
    for name, value in settings.items():
        lab.controls[name].value = value
    return lab.screen.text


def test_the_labs_for_johnsons_rule_tell_the_right_numbers():
    shop = sl.example("5.1.3")
    assert "until 3. B then works for 24" in after(two_machines.delay_lab(shop), order=(1, 6, 4, 5, 3, 2))
    assert "takes place 6" in after(two_machines.move_one_job(shop, 5), b=0)
    assert "changes by 14. It is 8 behind" in after(two_machines.subtraction_lab(shop), amount=-2)
    assert "is 1 behind" in after(two_machines.late_start_lab(shop), opening=10)


def test_the_labs_for_lags_tell_the_right_numbers():
    assert "Your orders end at 10" in after(lags.two_orders_lab(sl.example("5.2.3")), order_b=(2, 1))
    assert "saves 3" in after(lags.batch_lab(sl.FlowShop([[12, 6], [6, 12]])), pieces=2)


def test_the_labs_for_longer_lines_tell_the_right_numbers():
    line = sl.example("6.1.1")
    assert "Makespan 15, with passing after B" in after(passing.passing_lab(line), late=(2, 1, 3))
    assert "= 20." in after(passing.path_lab(line), order=(3, 2, 1))
    shops = {name: sl.FlowShop(times) for name, times in sl.example("glebov").items()}
    assert "(9) holds" in (text := after(glebov.alpha_lab(shops), shop=shops["meets (9)"], alpha=0.7))
    assert "(10) fails" in text
    assert "holds is (7)" in after(glebov.reduction_lab(shops["meets (11)"]), problem=shops["meets (7)"])


@pytest.mark.parametrize(
    "shop",
    [
        sl.example("5.2.3"),
        sl.example("5.2.7"),
        LagShop([(1, 2), (0.5, 3)], gaps_a=[(0, 2), 1], gaps_b=[(1, 2), (3, 4)], names=["x", "y"]),
    ],
)
def test_the_editor_keeps_every_field_of_a_shop_with_lags(shop):
    grid = sheet(shop)
    assert grid.read(grid.columns) == shop
    longer = sheet(grid.added())
    assert longer.read(longer.columns).times[-1] == shop.times[-1]
    assert longer.removed(len(shop.jobs) + 1) == shop
    assert grid.removed(1).times == shop.times[1:]


def test_a_shop_with_lags_can_be_explored():
    lab = sl.explore(sl.example("5.2.3"))
    assert "Makespan 10, optimal" in lab.screen.text
    lab.controls["problem"].cells[0][2].value = "12"
    assert "Makespan 14, optimal" in lab.screen.text
    grid = sheet(lab.problem)
    with pytest.raises(sl.InputError, match="lag ξ of job 2"):
        grid.read([grid.columns[0], ["3", "3", "2 2"]])
