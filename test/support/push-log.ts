import { assertPush } from './contract';
import { eventually } from './wait';

/** What a provider's stand-in has seen. Set `fault` to a function of the push that returns an answer, or nothing to let it through. */
export class PushLog {
  attempts = [];
  pushes = [];
  fault = undefined;

  /** Returns the fault's answer, if there is one. */
  async take(push) {
    this.attempts.push(push);
    const answer = await this.fault?.(push);
    if (!answer && !this.pushes.some(({ payload }) => payload.MessageId === push.payload.MessageId))
      this.pushes.push(push);
    return answer;
  }

  triesFor(cid) {
    return this.attempts.filter((push) => push.cid === cid);
  }

  sentTo(cid, action) {
    const payloads = this.pushes.filter((push) => push.cid === cid).map(({ payload }) => payload);
    payloads.forEach(assertPush);
    return payloads.filter(({ Action }) => action === undefined || Action === action);
  }

  next(cid, action) {
    return eventually(() => this.sentTo(cid, action).at(-1), `a ${action} push`);
  }
}
