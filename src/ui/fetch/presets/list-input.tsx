import { type ReactNode, useState } from 'react';

interface ListInputProps {
  readonly values?: readonly string[];
  /** One to a line, for values that may hold spaces. Otherwise spaces or commas part them. */
  readonly lines?: boolean;
  readonly placeholder?: string;
  readonly onChange: (values: string[]) => void;
}

export function ListInput({ values = [], lines, placeholder, onChange }: ListInputProps): ReactNode {
  const [text, setText] = useState(values.join(lines ? '\n' : ', '));
  const Control = lines ? 'textarea' : 'input';
  return (
    <Control
      value={text}
      placeholder={placeholder}
      spellCheck={false}
      onChange={({ target: { value } }) => {
        setText(value);
        const parts = value.split(lines ? '\n' : /[\s,]+/);
        onChange(parts.map((part) => part.trim()).filter(Boolean));
      }}
    />
  );
}
