import '@radix-ui/themes/styles.css';
import './styles.css';
import { Theme } from '@radix-ui/themes';
import { ThemeProvider } from 'next-themes';
import { type ReactElement, type ReactNode, Suspense } from 'react';
import { Navigation } from '../components/navigation.tsx';

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <html lang="en" suppressHydrationWarning>
      <body>
        <ThemeProvider attribute="class">
          <Theme
            accentColor="indigo"
            grayColor="slate"
            radius="medium"
            scaling="95%"
            panelBackground="solid"
          >
            <Navigation />
            <main>
              <Suspense>{children}</Suspense>
            </main>
          </Theme>
        </ThemeProvider>
      </body>
    </html>
  );
}
