import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Invitation } from './invitation.js';
import { User } from './user.js';

@Entity('invitation_acceptances')
@Index('invitation_acceptances_user', ['userId'])
export class InvitationAcceptance {
  @PrimaryColumn('int')
  @ForeignKey(() => Invitation)
  invitationId!: number;

  @PrimaryColumn('int')
  @ForeignKey(() => User)
  userId!: number;

  @Column('int')
  recordId!: number;
}
