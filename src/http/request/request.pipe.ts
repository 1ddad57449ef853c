import type { PipeTransform } from '@nestjs/common';
import { type NearMisses, readRequest, type RequestClass } from './read-request.js';

export class RequestPipe<T extends object> implements PipeTransform<unknown, T> {
  constructor(
    private readonly type: RequestClass<T>,
    private readonly nearMisses: NearMisses,
  ) {}

  transform(body: unknown): T {
    return readRequest(this.type, body ?? {}, this.nearMisses);
  }
}
