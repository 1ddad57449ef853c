import { Avatar, Group, Text } from '@mantine/core';
import type { User } from 'latchkey-sdk';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import classes from './rows.module.css';

export function Rows({ children }: { children: ReactNode }): ReactElement {
  return <ul className={classes.rows}>{children}</ul>;
}

interface Props {
  lead?: ReactNode;
  title: string;
  /** The title leads there. */
  path?: string;
  badge?: ReactNode;
  /** A line each. */
  details?: (string | false | null | undefined)[];
  /** At the row's end, or beneath it where there is no room. */
  end?: ReactNode;
  /** At the row's end on any screen. */
  corner?: ReactNode;
  children?: ReactNode;
}

export function Row({ lead, title, path, badge, details = [], end, corner, children }: Props): ReactElement {
  return (
    <li className={classes.row}>
      {lead}
      <div className={classes.body}>
        <div className={classes.text}>
          <Group gap={8} style={{ rowGap: 0 }}>
            {path ? (
              <Link href={path} className={classes.title}>
                {title}
              </Link>
            ) : (
              <span className={classes.title}>{title}</span>
            )}
            {badge}
          </Group>
          {details.filter(Boolean).map((detail, index) => (
            <Text key={index} size="sm" c="dimmed">
              {detail}
            </Text>
          ))}
          {children}
        </div>
        {end && <Group gap="xs">{end}</Group>}
      </div>
      {corner}
    </li>
  );
}

export function Note({ children }: { children: string }): ReactElement {
  return (
    <Text size="sm" c="dimmed">
      {children}
    </Text>
  );
}

export function Tile({ icon: Icon, color = 'pine' }: { icon: LucideIcon; color?: string }): ReactElement {
  return (
    <Avatar color={color} radius="md" aria-hidden>
      <Icon size={19} />
    </Avatar>
  );
}

const FACE_COLORS = ['pine', 'indigo', 'brass', 'grape', 'blue'];

export function Face({ user }: { user: Pick<User, 'id' | 'userName'> }): ReactElement {
  const [initial = '?'] = user.userName.trim();
  return (
    <Avatar color={FACE_COLORS[user.id % FACE_COLORS.length]} aria-hidden>
      {initial.toUpperCase()}
    </Avatar>
  );
}
