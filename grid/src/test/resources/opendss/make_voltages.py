"""Writes voltages.csv: every node of the scripts here, as the OpenDSS engine solves them.

Needs opendssdirect.py. The stored values are from DSS C-API 0.14.5."""

from pathlib import Path

import opendssdirect

HERE = Path(__file__).resolve().parent
rows = ["script,controls,node,vm_pu,va_degree"]
for script in sorted(HERE.glob("*.dss")) + [HERE.parents[4] / "examples/ieee13.dss"]:
    for controls in ("locked", "off"):
        dss = opendssdirect.NewContext()
        for guard in (dss.Basic.AllowEditor, dss.Basic.AllowDOScmd, dss.Basic.AllowChangeDir):
            guard(False)
        dss.Text.Command(f'redirect "{script}"')
        if controls == "off" and not dss.RegControls.Count():
            continue
        mode = "off" if controls == "off" else "static"
        dss.Text.Command(
            f"solve tolerance=1e-10 maxiterations=2000 maxcontroliter=200 controlmode={mode}"
        )
        assert dss.Solution.Converged(), script
        for bus in dss.Circuit.AllBusNames():
            dss.Circuit.SetActiveBus(bus)
            polar = dss.Bus.puVmagAngle()
            for node, pu, degrees in zip(dss.Bus.Nodes(), polar[::2], polar[1::2], strict=True):
                rows.append(f"{script.stem},{controls},{bus}.{node},{pu:.8f},{degrees:.6f}")
(HERE / "voltages.csv").write_text("\n".join(rows) + "\n")
