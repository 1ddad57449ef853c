import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { contextOf } from '../../access/changes/context.js';
import { assertOwner } from '../../access/grant-rules.js';
import { MachineLists } from '../../access/machine-lists.js';
import { lockAccount, shareContact } from '../../access/people.js';
import type { TransferRequest } from '../../generated/requests.js';
import type { TransfersHandler } from '../../generated/routes/transfers.js';
import type { ChangeCall } from '../../http/call.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Handover } from './handover.js';

@Injectable()
export class TransfersService implements TransfersHandler {
  constructor(
    private readonly lists: MachineLists,
    private readonly handover: Handover,
  ) {}

  transferMachine({ Mac, UserList, KeepUsers }: TransferRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const owner = await this.lists.lockOne(tx, call.caller, Mac);
      assertOwner(owner, Mac.text);
      const newOwnerId = await lockAccount(tx, UserList, 'UserList');
      if (newOwnerId === owner.userId) throw refuse.ownAccess();
      // Nobody could manage it then, or take it back.
      if (await tx.orm.existsBy(Credential, { userId: newOwnerId, blockedAt: Not(IsNull()) }))
        throw refuse.accountBlocked();
      // Not by id or address: handing a machine to each in turn would collect everyone's phone.
      if (UserList.Phone !== undefined) await shareContact(tx, newOwnerId, owner.machine.id);
      await this.handover.transfer(contextOf(tx, owner), newOwnerId, KeepUsers);
    });
  }
}
