/** Upload a file, see what was assumed, correct it, and save it under a name. */
import { Button, Dialog, Flex, Grid, Text } from '@radix-ui/themes';
import type { Input, InputKind } from '@softsweep/dashboard/api';
import { type ReactElement, useState } from 'react';
import useSWR, { mutate } from 'swr';
import { type ApiError, call, withQuery } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { useSettled } from '../client/use-settled.ts';
import { ErrorNotice, Loaded } from '../components/notices.tsx';
import { Picker } from '../components/picker.tsx';
import { TextInput } from '../components/text-input.tsx';
import { InputDetails } from './input-details.tsx';

const AUTOMATIC = 'automatic';

interface UploadProps {
  readonly kind: InputKind;
  readonly onSaved: (name: string) => void;
}

function Upload({ kind, file, onSaved }: UploadProps & { file: File }): ReactElement {
  const [options, setOptions] = useState<Record<string, string>>({});
  const [name, setName] = useState(file.name.split('.')[0]!.replace(/[^\p{L}\p{N}_-]+/gu, '-'));
  const saving = useAction();
  const query = withQuery('', {
    filename: file.name.slice(0, 200),
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value.trim())),
  });
  const settled = useSettled(query);
  const preview = useSWR<Input, ApiError>(
    [settled, file.size, file.lastModified],
    () => call(`/${kind.section}/preview${settled}`, { method: 'POST', body: file }),
    { keepPreviousData: true, revalidateOnFocus: false, shouldRetryOnError: false },
  );
  const isShown = query === settled && !preview.isValidating && !preview.error;

  async function save(): Promise<void> {
    await call(`/${kind.section}/${encodeURIComponent(name)}${query}`, {
      method: 'PUT',
      body: file,
    });
    await mutate(`/${kind.section}`);
    onSaved(name);
  }

  return (
    <>
      <Loaded from={preview}>{(input) => <InputDetails kind={kind} input={input} />}</Loaded>
      {Boolean(kind.fileOptions?.length) && (
        <Text size="2" weight="medium">
          Correct what was assumed
        </Text>
      )}
      <Grid columns="repeat(auto-fill, minmax(150px, 1fr))" gap="2">
        {kind.fileOptions?.map(({ name: option, label, help, words }) => {
          const set = (value: string): void =>
            setOptions({ ...options, [option]: value === AUTOMATIC ? '' : value });
          return words ? (
            <Picker
              key={option}
              label={label}
              value={options[option] || AUTOMATIC}
              choices={[AUTOMATIC, ...words].map((value) => ({ value, label: value }))}
              onChange={set}
            />
          ) : (
            <TextInput
              key={option}
              label={label}
              title={help}
              placeholder={AUTOMATIC}
              value={options[option] ?? ''}
              onChange={({ target }) => set(target.value)}
            />
          );
        })}
      </Grid>
      <ErrorNotice error={saving.error} />
      <Flex gap="3" align="end" justify="end">
        <TextInput label="Save as" value={name} onChange={({ target }) => setName(target.value)} />
        <Button
          disabled={!isShown || name === ''}
          loading={saving.isBusy}
          onClick={() => saving.run(save)}
        >
          Save
        </Button>
      </Flex>
    </>
  );
}

export function UploadDialog({ kind, onSaved, size }: UploadProps & { size?: '1' }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const [file, setFile] = useState<File>();
  function show(open: boolean): void {
    setOpen(open);
    setFile(undefined);
  }
  function finish(name: string): void {
    show(false);
    onSaved(name);
  }
  return (
    <Dialog.Root open={isOpen} onOpenChange={show}>
      <Dialog.Trigger>
        <Button size={size} variant="soft" highContrast>
          Upload a {kind.noun}
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="900px">
        <Flex direction="column" gap="3">
          <Flex justify="between" align="center">
            <Dialog.Title mb="0">Upload a {kind.noun}</Dialog.Title>
            <Dialog.Close>
              <Button variant="ghost" color="gray">
                Close
              </Button>
            </Dialog.Close>
          </Flex>
          <Dialog.Description size="2" color="gray">
            Its format is recognised by what it holds. Nothing is stored until you save it.
          </Dialog.Description>
          <input
            type="file"
            className="file"
            aria-label="File"
            onChange={({ target }) => setFile(target.files?.[0])}
          />
          {file && (
            <Upload
              key={`${file.name} ${file.lastModified}`}
              kind={kind}
              file={file}
              onSaved={finish}
            />
          )}
        </Flex>
      </Dialog.Content>
    </Dialog.Root>
  );
}
