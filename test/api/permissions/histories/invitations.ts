import { outcomeOf } from '../../../support/client';
import { covers, daysGained, FUTURE } from './model';
import { ASKED, fromNewest, hold, newRecord, step } from './step';
import { fieldsOf } from './world';

export function invite({ by, terms }, model, world) {
  const send = async () => {
    const answer = await world[by].try('createInvitation', {
      Invitation: { Mac: world.Mac, ...fieldsOf(terms) },
    });
    if (!answer.Invitation) return outcomeOf(answer);
    const isOver = !FUTURE.some((day) => covers(terms, day));
    hold(ASKED, answer.Invitation.state, isOver ? 'expired' : 'open');
    model.invitations.push({ code: answer.Invitation.code, by, terms, isDead: isOver, isUntouched: !isOver });
    return outcomeOf(answer);
  };
  return step('invitation', { by, send, judge: (before, after) => hold(ASKED, after, before) }, model, world);
}

export function accept({ which }, model, world) {
  const invitation = fromNewest(model.invitations, which);
  const { by, terms, isDead, isUntouched } = invitation;
  const send = async () => {
    const outcome = await world.tenant.accept(invitation);
    if (isDead) hold('6: what was taken away stays away', outcome, 'invitation_dead');
    return outcome;
  };
  const judge = (before, after) => {
    hold('5: an invitation only adds', daysGained(after, before), []);
    hold(ASKED, after, [...before, newRecord(terms, true)]);
    model.paid += terms.money;
    model.invitations = model.invitations.filter((each) => each !== invitation);
  };
  return step('acceptance', { by, send, judge, mayBeRefused: by === 'admin' || !isUntouched }, model, world);
}

export async function suspendAdmin(_, model, world) {
  await world.owner.update(world.admin, world.Mac, 5);
  await world.appointAdmin();
  const group = model.groups.admin;
  if (group?.hasMachine) {
    group.hasMachine = false;
    model.records = model.records.map((record) =>
      record.groupId === group.id ? { ...record, groupId: undefined } : record,
    );
  }
  hold("a machine leaves its former manager's groups", (await world.look()).records, model.records);
  for (const invitation of model.invitations) invitation.isDead ||= invitation.by === 'admin';
}
