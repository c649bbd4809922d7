const busNames = new Map();

/** Learns the names of a result's buses. */
export function learnNames({ buses = [], sources = [], other_buses: others = [] }) {
  for (const { bus, name } of [...buses, ...sources, ...others])
    if (name && name !== bus) busNames.set(bus, name);
}

export const busName = (id) => busNames.get(id);

/** "18", or "18 (Mill Lane)". */
export const busLabel = (id) => (busNames.has(id) ? `${id} (${busNames.get(id)})` : id);

export const phaseLetter = (node) => "abc"[node - 1];
export const inPhase = (phase) => (phase ? `, phase ${phase}` : "");

/** A bus's voltages as `{phase, vm_pu}`: one for each live phase, or one with no phase. */
export function phaseVoltages(bus) {
  if (!bus.nodes) return [{ vm_pu: bus.vm_pu }];
  return bus.nodes
    .filter(({ node, vm_pu: voltage }) => phaseLetter(node) && voltage > 0.01)
    .map(({ node, vm_pu }) => ({ phase: phaseLetter(node), vm_pu }));
}

export const phaseVoltage = (bus, phase) =>
  phaseVoltages(bus).find((one) => one.phase === phase)?.vm_pu;

export const allVoltages = (buses) => buses.flatMap(phaseVoltages).map((one) => one.vm_pu);
