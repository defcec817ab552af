export interface InitStep {
  what: 'config' | 'hook' | 'workflow';
  path: string;
  action: 'created' | 'updated' | 'kept' | 'skipped';
  note?: string | undefined;
}
