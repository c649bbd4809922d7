package io.headroom.engine.profile;

import java.util.Optional;
import java.util.function.Supplier;

/** Profiles that can be found by name: those of a file, or the network's own. */
interface NamedProfiles {
  record Powers(FactorColumn p, FactorColumn q) {}

  /** What messages call them. */
  String name();

  /** Chooses the profile of this name, if there is one. */
  Optional<FactorColumn> named(String name, Role role);

  /**
   * Chooses the factors on active and on reactive power for what names this profile. SimBench has
   * one name for a load's pair of columns and for a generator's single one.
   */
  default Optional<Powers> powers(String name, Role role) {
    Supplier<Optional<Powers>> single = () -> named(name, role).map(p -> new Powers(p, p));
    Supplier<Optional<Powers>> pair =
        () ->
            named(name + "_pload", role)
                .map(
                    p ->
                        new Powers(
                            p, role == Role.PV ? p : named(name + "_qload", role).orElse(p)));
    return role == Role.LOAD ? pair.get().or(single) : single.get().or(pair);
  }
}
