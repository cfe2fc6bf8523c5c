import { ask } from '../kit/dialog-host.tsx';

export async function confirmCredentials(question: string): Promise<boolean> {
  return (await ask('Use your credentials?', question, [{ label: 'Allow', value: true, variant: 'primary' }])) ?? false;
}
