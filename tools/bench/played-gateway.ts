import type { DevicePlan, PlanResponse } from '../../src/generated/models.js';

/** Makes a call with the `Token` that its body has, and returns the answer. */
export type Caller = <Answer>(operationId: string, body: object) => Promise<Answer>;

/** The benchmark speaks a gateway's two routes itself. */
export class PlayedGateway {
  private readonly known = new Map<string, number>();

  constructor(
    private readonly call: Caller,
    readonly id: number,
    readonly key: string,
  ) {}

  async find(deviceIds: string[], Kind = 'lock'): Promise<void> {
    const Devices = deviceIds.map((DeviceId) => ({ DeviceId, Name: DeviceId, Kind, Online: true }));
    await this.call('reportDevices', { Token: this.key, Devices });
  }

  /** Only the plans that are new to it. */
  async poll(WaitSeconds: number): Promise<PlanResponse> {
    const Known = [...this.known].map(([DeviceId, Version]) => ({ DeviceId, Version }));
    const answer = await this.call<PlanResponse>('getPlan', { Token: this.key, Known, WaitSeconds });
    for (const { DeviceId, Version } of answer.Devices) this.known.set(DeviceId, Version);
    return answer;
  }

  /** Confirms the next command, and returns what `command` resolves to. */
  async confirming<Answer>(command: Promise<Answer>): Promise<Answer> {
    const confirm = async (): Promise<void> => {
      for (let polls = 0; polls < 5; polls++) {
        const Results = (await this.poll(10)).Commands.map(({ CommandId }) => ({
          CommandId,
          Status: 'done',
        }));
        if (Results.length > 0) return this.call('reportDevices', { Token: this.key, Results });
      }
    };
    return (await Promise.all([command, confirm()]))[0];
  }
}

export const livePins = ({ Pins }: DevicePlan): number => Pins.filter(({ Pin }) => Pin !== null).length;
