// `Latchkey` is one class with every operation, and a bundler cannot leave a class's methods out.
import { connect, type LatchkeyOptions } from './connection.js';
import type * as Api from './generated/types.gen.js';
import type { Loose } from './loose.js';

interface Call {
  url: string;
  body?: unknown;
}

type Method<Data extends Call, Answers extends { 200: unknown }> = (
  options: Pick<Loose<Data>, 'body' & keyof Loose<Data>>,
) => Promise<Answers[200]>;

/** Each is called as the method of `Latchkey` that has its name. */
export interface PassClient {
  getServerInfo: Method<Api.GetServerInfoData, Api.GetServerInfoResponses>;
  getMyPass: Method<Api.GetMyPassData, Api.GetMyPassResponses>;
  listUserAccess: Method<Api.ListUserAccessData, Api.ListUserAccessResponses>;
  listMyPins: Method<Api.ListMyPinsData, Api.ListMyPinsResponses>;
  openMachine: Method<Api.OpenMachineData, Api.OpenMachineResponses>;
  stopMachine: Method<Api.StopMachineData, Api.StopMachineResponses>;
  reportOperation: Method<Api.ReportOperationData, Api.ReportOperationResponses>;
}

/** Only what a guest's page calls, so that the page does not grow with the API. `token` is the pass's code. */
export function createPassClient(options: LatchkeyOptions): PassClient {
  const client = connect(options);
  // The generated types hold each path, so a path that differs from the contract does not compile.
  const method =
    <Data extends Call, Answers extends { 200: unknown }>(url: Data['url']): Method<Data, Answers> =>
    (call) =>
      client.post({
        ...call,
        url,
        responseStyle: 'data',
        security: [{ scheme: 'bearer', type: 'http' }],
        headers: { 'Content-Type': 'application/json' },
      });
  return {
    getServerInfo: method<Api.GetServerInfoData, Api.GetServerInfoResponses>('/api/getServerInfo'),
    getMyPass: method<Api.GetMyPassData, Api.GetMyPassResponses>('/user/getMyPass'),
    listUserAccess: method<Api.ListUserAccessData, Api.ListUserAccessResponses>('/admin/getUserAccess'),
    listMyPins: method<Api.ListMyPinsData, Api.ListMyPinsResponses>('/user/getPins'),
    openMachine: method<Api.OpenMachineData, Api.OpenMachineResponses>('/user/openMachine'),
    stopMachine: method<Api.StopMachineData, Api.StopMachineResponses>('/user/stopMachine'),
    reportOperation: method<Api.ReportOperationData, Api.ReportOperationResponses>(
      '/user/infoOperateMachine',
    ),
  };
}
