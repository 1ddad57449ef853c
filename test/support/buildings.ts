/** An owner, two machines, a group of them at level 3, and a member. */
export async function building(server, group = {}) {
  const { owner, guest, Mac: front } = await server.fixture();
  const back = await owner.addMachine({ MachineName: '后门' });
  const GroupId = await owner.group([front, back], group);
  await owner.call('addGroupMembers', { GroupId, Members: { Phone: guest.phone } });
  return { owner, guest, front, back, GroupId };
}

export async function adminOf(server, owner, macs, more = {}) {
  const admin = await server.user();
  for (const Mac of macs) await owner.grant(admin, Mac, 2, more);
  return admin;
}
