import { Webhook as Verifier } from 'standardwebhooks';
import { startReceiver } from './stand-ins';
import { eventually } from './wait';

/** Gives the user a webhook at a new receiver. */
export async function addReceiver(user, answer, Events) {
  const receiver = await startReceiver(answer);
  const { id, secret } = (await user.call('addWebhook', { Url: `${receiver.url}/hook?a=1`, Events })).Webhook;
  return Object.assign(receiver, {
    id,
    events: () => receiver.requests.map(({ body, headers }) => new Verifier(secret).verify(body, headers)),
    deliveries: async () => (await user.call('listWebhookDeliveries', { WebhookId: id })).Deliveries,
    attempted: () =>
      eventually(
        async () => (await receiver.deliveries()).find(({ attempts }) => attempts > 0),
        'an attempt',
      ),
    remove: () => user.call('deleteWebhook', { WebhookId: id }),
  });
}
