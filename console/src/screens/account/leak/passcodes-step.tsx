import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { Router } from 'lucide-react';
import type { ReactElement } from 'react';
import { GATEWAYS } from '../../../api/devices';
import { useSession } from '../../../api/session';
import { Card } from '../../../ui/card';
import { Row, Rows, Tile } from '../../../ui/rows';
import { Loaded } from '../../../ui/states';
import { renewKey } from '../../gateways/key-form';
import { DuePasscodes } from '../../today/due-passcodes';
import { StepHeading } from './step-heading';

function GatewaysWithoutKey(): ReactElement {
  return (
    <Loaded query={useQuery(GATEWAYS)}>
      {(gateways) => {
        const waiting = gateways.filter(({ needsKey }) => needsKey);
        return (
          waiting.length > 0 && (
            <Card title={t('leak.gateways')} count={waiting.length}>
              <Rows>
                {waiting.map((gateway) => (
                  <Row
                    key={gateway.id}
                    lead={<Tile icon={Router} color="red" />}
                    title={gateway.name}
                    details={[t('gateways.needsKeyText')]}
                    end={
                      <Button variant="default" size="xs" onClick={() => renewKey(gateway)}>
                        {t('gateways.newKey')}
                      </Button>
                    }
                  />
                ))}
              </Rows>
            </Card>
          )
        );
      }}
    </Loaded>
  );
}

export function PasscodesStep({
  onBack,
  onFinish,
}: {
  onBack: () => void;
  onFinish: () => void;
}): ReactElement {
  const { manages } = useSession();
  return (
    <>
      <StepHeading
        title={t('leak.passcodesTitle')}
        hint={manages ? t('leak.passcodesHint') : t('leak.managersChange')}
      />
      {manages && <DuePasscodes />}
      <GatewaysWithoutKey />
      <Group justify="space-between">
        <Button variant="default" onClick={onBack}>
          {t('leak.back')}
        </Button>
        <Button onClick={onFinish}>{t('leak.finish')}</Button>
      </Group>
    </>
  );
}
