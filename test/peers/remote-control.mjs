// A peer is a process of its own, so that a test can kill it. The test works its lock through the IPC channel.

export const options = JSON.parse(process.argv[2]);

/** The memory of a keypad lock. Like a real one, it does not take digits that another slot has. */
export const lock = {
  codes: new Map(options.codes),
  writes: 0,
  /** Its radio answers nothing. */
  isDead: false,
  slotOf: (digits) => [...lock.codes].find(([, code]) => code === digits)?.[0],
  store(slot, digits) {
    lock.writes++;
    if ((lock.slotOf(digits) ?? slot) !== slot) return false;
    if (digits) lock.codes.set(slot, digits);
    else lock.codes.delete(slot);
    return true;
  },
};

/** Says that the peer is ready, and from then on runs what the test asks for. */
export function obey(own) {
  const actions = {
    ...own,
    look: () => ({ codes: [...lock.codes], writes: lock.writes }),
    setDead: (isDead) => (lock.isDead = isDead),
    setByHand: (slot, digits) => void (digits ? lock.codes.set(slot, digits) : lock.codes.delete(slot)),
    async type(digits) {
      const slot = lock.slotOf(digits);
      if (slot !== undefined) await own.openByKeypad(slot);
      return slot !== undefined;
    },
  };
  process.on('message', async ({ id, action, args }) =>
    process.send({ id, result: await actions[action](...args) }),
  );
  process.on('disconnect', () => process.exit());
  process.send({ id: 'ready' });
}
