"""Writes the test networks beside this file, each with the results of pandapower's power flow.

Run it with a Python that has pandapower 3."""

import json
from pathlib import Path

import pandapower as pp
import pandas as pd
from pandapower.control import ConstControl, ContinuousTapControl, DiscreteTapControl


def cable(net, a, b, km, **more):
    return pp.create_line_from_parameters(net, a, b, km, 0.21, 0.12, 280, 0.3, **more)


def transformer(net, hv, lv, **more):
    plate = dict(
        sn_mva=4,
        vn_hv_kv=20.5,
        vn_lv_kv=10.2,
        vkr_percent=0.7,
        vk_percent=6,
        pfe_kw=7,
        i0_percent=0.9,
        tap_neutral=0,
        tap_min=-9,
        tap_max=9,
        tap_step_percent=1.25,
    )
    return pp.create_transformer_from_parameters(net, hv, lv, **(plate | more))


def elements():
    """Every kind of element, on buses that are out of order, with the source not first."""
    net = pp.create_empty_network(sn_mva=7, f_hz=60)
    for index in (30, 4, 17, 8, 52):
        pp.create_bus(net, 20, index=index)
    pp.create_bus(net, 20, index=9, min_vm_pu=0.95, max_vm_pu=1.04)
    pp.create_ext_grid(net, 17, vm_pu=1.02, va_degree=5)
    pp.create_ext_grid(net, 4, in_service=False)
    cable(net, 17, 4, 3, parallel=2, df=0.8, g_us_per_km=1.5)
    cable(net, 30, 4, 2)
    cable(net, 4, 30, 5)
    cable(net, 4, 8, 4)
    cable(net, 17, 52, 6)
    cable(net, 8, 52, 1, in_service=False)
    cable(net, 8, 9, 1)
    pp.create_load(net, 30, 2, 0.7, scaling=0.8, name="Dairy")
    pp.create_load(net, 30, 0.3, 0.1)
    pp.create_load(net, 8, 9, 9, in_service=False)
    pp.create_load(net, 9, 1.1, 0.3)
    pp.create_sgen(net, 8, 0.9, -0.1, scaling=0.5)
    pp.create_sgen(net, 9, 0.4, 0.05, controllable=True, max_p_mw=3, min_p_mw=0.6, name="Roof")
    pp.create_storage(net, 4, 0.5, 2, q_mvar=0.1, scaling=0.9)
    pp.create_shunt(net, 8, -0.3, 0.002, vn_kv=22, step=2, max_step=3)
    pp.create_gen(net, 52, 1.5, vm_pu=1.025, scaling=0.8)
    return net


def transformers():
    """A 20 kV busbar with one transformer of each kind, and one that is fed from below."""
    net = pp.create_empty_network()
    top = pp.create_bus(net, 20)
    pp.create_ext_grid(net, top)
    ratio = dict(tap_changer_type="Ratio")
    for kind in (
        dict(tap_side="hv", tap_pos=-3, shift_degree=150, **ratio),
        dict(tap_side="lv", tap_pos=2, parallel=2, df=0.9, **ratio),
        dict(tap_side="hv", tap_pos=4, tap_changer_type=None),
        dict(tap_side="hv", **ratio),
        dict(tap_side="lv", tap_pos=3, tap_step_degree=25, **ratio),
        dict(
            tap_side="hv",
            tap_pos=3,
            tap_step_percent=0,
            tap_step_degree=2,
            tap_changer_type="Ideal",
        ),
    ):
        low = pp.create_bus(net, 10)
        transformer(net, top, low, **kind)
        pp.create_load(net, low, 2.2, 0.8)
    net.trafo.loc[3, "tap_pos"] = float("nan")
    transformer(net, top, 1, tap_side="hv", tap_pos=-2, shift_degree=150, sn_mva=2.5, **ratio)
    high = pp.create_bus(net, 20)
    transformer(net, high, 2, tap_side="hv", tap_pos=1, shift_degree=150, **ratio)
    pp.create_load(net, high, 0.9, 0.2)
    net.trafo["leakage_resistance_ratio_hv"] = 0.3
    net.trafo["leakage_reactance_ratio_hv"] = 0.6
    return net


def switches():
    """A ring of couplers at the source, and lines and a transformer that are open in each way."""
    net = pp.create_empty_network()
    pp.create_buses(net, 9, 20)
    net.bus.loc[7, "in_service"] = False
    low = pp.create_bus(net, 10)
    pp.create_ext_grid(net, 0)
    for a, b in ((0, 1), (1, 2), (2, 0)):
        pp.create_switch(net, a, b, "b")
    pp.create_switch(net, 3, 4, "b", z_ohm=0.4, in_ka=0.63)
    pp.create_switch(net, 4, 5, "b", closed=False)
    pp.create_switch(net, 1, cable(net, 1, 3, 4), "l")
    cable(net, 2, 3, 7)
    cable(net, 0, 5, 5)
    pp.create_switch(net, 5, cable(net, 4, 5, 9), "l", closed=False)
    both = cable(net, 3, 5, 8)
    pp.create_switch(net, 3, both, "l", closed=False)
    pp.create_switch(net, 5, both, "l", closed=False)
    cable(net, 7, 5, 6)
    cable(net, 6, 8, 1)
    pp.create_switch(net, low, transformer(net, 5, low), "t", closed=False)
    for bus in (4, 5, 6, 7, low):
        pp.create_load(net, bus, 1.4, 0.5)
    return net


def options():
    """The switches' network, with a loaded transformer and the stored options that are followed."""
    net = switches()
    low = pp.create_bus(net, 10)
    transformer(net, 4, low, i0_percent=5)
    pp.create_load(net, low, 3, 1, const_z_p_percent=40)
    pp.set_user_pf_options(
        net,
        trafo_model="pi",
        switch_rx_ratio=0.5,
        neglect_open_switch_branches=True,
        voltage_depend_loads=False,
    )
    return net


def three_winding(net, hv, **more):
    """Returns the transformer's index; its two other buses are new, and have loads."""
    mv, lv = pp.create_bus(net, 20), pp.create_bus(net, 10)
    pp.create_load(net, mv, 14, 5)
    pp.create_load(net, lv, 9, 2)
    tap = dict(
        tap_neutral=0,
        tap_min=-4,
        tap_max=4,
        tap_pos=2,
        tap_step_percent=1.5,
        tap_step_degree=0,
        tap_changer_type="Ratio",
        shift_lv_degree=150,
    )
    return pp.create_transformer3w_from_parameters(
        net,
        hv,
        mv,
        lv,
        115,
        21,
        10.5,
        63,
        40,
        25,
        10.4,
        6.5,
        16,
        0.28,
        0.32,
        0.35,
        35,
        0.9,
        **(tap | more),
    )


def tap_table(net, ids):
    percents = {
        f"{kind}{side}_percent": value
        for kind, value in (("vk", 11), ("vkr", 0.3))
        for side in ("", "_hv", "_mv", "_lv")
    }
    net["trafo_characteristic_table"] = pd.DataFrame(
        [
            dict(
                id_characteristic=i, step=step, voltage_ratio=1 + 0.012 * step, angle_deg=0.5 * step
            )
            | {name: value * (1 + 0.02 * step) for name, value in percents.items()}
            for i in range(ids)
            for step in range(-4, 5)
        ]
    )


def windings():
    """Three-winding transformers with a tap of each form, and tap tables."""
    net = pp.create_empty_network(sn_mva=10)
    top = pp.create_bus(net, 110)
    pp.create_ext_grid(net, top)
    for side in ("hv", "mv", "lv"):
        three_winding(net, top, tap_side=side)
        three_winding(net, top, tap_side=side, tap_at_star_point=True, tap_step_degree=20)
    three_winding(net, top, tap_side="hv", tap_at_star_point=True, tap_step_degree=float("nan"))
    three_winding(
        net, top, tap_side="mv", tap_changer_type="Ideal", tap_step_percent=0, tap_step_degree=3
    )
    tabled = dict(tap_dependency_table=True, tap_changer_type="Tabular")
    three_winding(
        net, top, tap_side="mv", tap_at_star_point=True, id_characteristic_table=0, **tabled
    )
    parted = three_winding(net, top, tap_side="hv")
    pp.create_switch(net, net.trafo3w.lv_bus[parted], parted, "t3", closed=False)
    net.trafo3w["loss_side"] = ["hv", "mv", "lv"] * 3 + ["lv"]
    low = pp.create_bus(net, 10)
    transformer(net, 1, low, tap_side="lv", tap_pos=-3, id_characteristic_table=1, **tabled)
    pp.create_load(net, low, 2, 0.5)
    tap_table(net, 2)
    return net


def equivalents():
    """The other elements on a chain, with places, profiles, ranges and warm lines."""
    net = pp.create_empty_network(sn_mva=5)
    for i, name in enumerate(("Grid", "Mill", "Farm", "Farm", "1")):
        pp.create_bus(net, 20, name=name, geodata=(7.5 + i, 48.25))
    pp.create_ext_grid(net, 0, min_p_mw=-1, max_p_mw=20, min_q_mvar=-3, max_q_mvar=1e9)
    pp.create_ext_grid(net, 0, min_p_mw=-2, max_p_mw=5, min_q_mvar=-1, max_q_mvar=1)
    pp.create_impedance(
        net, 0, 1, 0.01, 0.03, 10, gf_pu=0.001, bf_pu=0.02, gt_pu=0.002, bt_pu=-0.01
    )
    for bus in (2, 3, 4):
        cable(net, bus - 1, bus, 3, temperature_degree_celsius=70, alpha=0.0039)
    pp.create_load(net, 1, 1, 0.3, profile="H0")
    pp.create_motor(net, 1, 0.8, 0.85, efficiency_percent=92, loading_percent=70, scaling=0.9)
    pp.create_ward(net, 2, 0.4, 0.1, 0.3, -0.2)
    pp.create_xward(net, 3, 0.2, 0.1, 0.1, 0.05, 1.5, 12, 1.01)
    pp.create_asymmetric_load(net, 4, 0.1, 0.3, 0.2, 0.02, 0.05, 0.01, scaling=0.8)
    pp.create_asymmetric_sgen(net, 4, 0.05, 0, 0.1, 0, 0.01, 0)
    pp.create_sgen(net, 2, 0.5, type="PV_MV")
    pp.create_sgen(net, 2, 0.6, type="WP", name="beside the PV", profile="WP4")
    pp.create_sgen(net, 3, 0.7, profile="PV3", controllable=True, min_q_mvar=-0.2, max_q_mvar=0.1)
    pp.create_storage(net, 3, 0.25, 1)
    pp.create_shunt(
        net, 4, -0.1, step=2, max_step=2, step_dependency_table=True, id_characteristic_table=0
    )
    net["shunt_characteristic_table"] = pd.DataFrame(
        dict(id_characteristic=0, step=[1, 2], q_mvar=[-0.1, -0.35], p_mw=[0.001, 0.003])
    )
    times = ["01.06.2016 12:00", "01.06.2016 12:15"]
    net["profiles"] = dict(
        load=pd.DataFrame(dict(time=times, H0_pload=[0.5, 0.25], H0_qload=[0.1, None])),
        renewables=pd.DataFrame(dict(time=pd.to_datetime(times, dayfirst=True), PV3=[0.75, 1])),
    )
    pp.set_user_pf_options(net, consider_line_temperature=True)
    return net


def busbars():
    """A busbar of three bays, one of another vn_kv, with a line and a switch across it."""
    net = pp.create_empty_network()
    for kv in (20, 20, 20, 21, 20):
        pp.create_bus(net, kv)
    pp.create_ext_grid(net, 0)
    cable(net, 0, 1, 4)
    pp.create_switch(net, 1, 2, "b")
    pp.create_switch(net, 2, 3, "b")
    cable(net, 1, 3, 6)
    pp.create_switch(net, 1, 3, "b", z_ohm=0.5)
    cable(net, 3, 4, 5)
    pp.create_load(net, 4, 3, 1)
    return net


def voltage_dependent():
    """Loads of unlike models at one bus, beside generation."""
    net = elements()
    net.load.loc[0, ["const_z_p_percent", "const_i_p_percent", "const_z_q_percent"]] = 60, 20, 100
    net.load.loc[3, "const_i_q_percent"] = 50
    return net


def controllers():
    """Tap controllers."""
    net = pp.create_empty_network()
    top = pp.create_bus(net, 110)
    pp.create_ext_grid(net, top)
    three_winding(net, top, tap_side="hv")
    for side in ("hv", "lv", "hv", "hv"):
        low = pp.create_bus(net, 10)
        transformer(net, 1, low, tap_side=side, tap_pos=1, tap_changer_type="Ratio")
        pp.create_load(net, low, 3, 1)
    net.trafo.loc[3, "tap_changer_type"] = None
    DiscreteTapControl(net, 0, 0.99, 1.01, side="mv", element="trafo3w")
    DiscreteTapControl(net, [0, 1], 1.02, 1.04)
    ContinuousTapControl(net, 2, 1.03)
    DiscreteTapControl(net, 3, 0.9, 1.1)
    ConstControl(net, "load", "p_mw", [0])
    return net


def is_needed(name, entry):
    if name == "std_types":
        return False
    if isinstance(entry, dict) and entry.get("_class") == "DataFrame":
        filled = json.loads(entry["_object"])["data"]
        return filled and (
            not name.startswith("res_")
            or name in ("res_bus", "res_line", "res_trafo", "res_trafo3w")
        )
    return True


for build in (
    elements,
    transformers,
    switches,
    options,
    windings,
    equivalents,
    busbars,
    voltage_dependent,
    controllers,
):
    network = build()
    pp.runpp(network, tolerance_mva=1e-10, numba=False)
    saved = json.loads(pp.to_json(network))
    saved["_object"] = {
        name: entry for name, entry in saved["_object"].items() if is_needed(name, entry)
    }
    for entry in saved["_object"].values():
        if isinstance(entry, dict):
            entry.pop("dtype", None)
    Path(__file__).with_name(build.__name__ + ".json").write_text(
        json.dumps(saved, indent=2) + "\n"
    )
