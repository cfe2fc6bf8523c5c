/** Keeps each area's state beside its owner, which so need not know the areas or load their code. */
export class StateHolder {
  private readonly states = new Map<unknown, unknown>();

  /** What `make` made on first use. It is also the key, so it must be a function at a module's top level. */
  state<State>(make: (owner: this) => State): State {
    if (!this.states.has(make)) this.states.set(make, make(this));
    return this.states.get(make) as State;
  }
}
