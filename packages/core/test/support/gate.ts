function signal() {
  let fire: () => void = () => undefined;
  const fired = new Promise<void>((resolve) => (fire = resolve));
  return { fire, fired };
}

/** Holds code at a chosen point: it awaits `pass`, and the test awaits `reached` and then calls `open`. */
export function gate() {
  const [arrival, opening] = [signal(), signal()];
  const pass = () => {
    arrival.fire();
    return opening.fired;
  };
  return { pass, reached: arrival.fired, open: opening.fire };
}
