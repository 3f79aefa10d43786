import { createTheme, mergeThemeOverrides, type MantineThemeOverride } from '@mantine/core';

const CHINESE = '"Microsoft YaHei UI", "PingFang SC", "Noto Sans CJK SC"';

export const MONOSPACE = `"JetBrains Mono Variable", Consolas, ${CHINESE}, monospace`;

const small = { defaultProps: { size: 'xs' } };

const theme = createTheme({
  fontFamily: `"Inter Variable", ${CHINESE}, system-ui, sans-serif`,
  fontFamilyMonospace: MONOSPACE,
  fontSizes: { xs: '12px', sm: '13px', md: '14px', lg: '16px', xl: '18px' },
  primaryColor: 'cyan',
  primaryShade: 9,
  defaultRadius: 'sm',
  respectReducedMotion: true,
  colors: {
    dark: [
      '#dde2e9',
      '#b9c0cb',
      '#98a2b0',
      '#6b7583',
      '#363d48',
      '#2b313a',
      '#232830',
      '#1b1f26',
      '#14171c',
      '#0e1014',
    ],
  },
  components: {
    Autocomplete: small,
    Button: small,
    Checkbox: small,
    Combobox: { defaultProps: { keepMounted: false } },
    InputWrapper: { styles: { error: { fontSize: 11 } } },
    Notification: {
      defaultProps: { withBorder: true },
      styles: { description: { color: 'var(--mantine-color-text)' } },
    },
    SegmentedControl: small,
    Switch: small,
    Textarea: small,
    TextInput: small,
    Select: { defaultProps: { size: 'xs', allowDeselect: false, checkIconPosition: 'right' } },
    Text: { defaultProps: { size: 'sm' } },
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs', multiline: true, maw: 320 } },
    Modal: {
      defaultProps: { centered: true, radius: 'md' },
      styles: { title: { fontWeight: 600 } },
    },
  },
});

/** `close` names the button of a notification, in the current language. */
export function themeWith(close: string): MantineThemeOverride {
  const defaultProps = { closeButtonProps: { 'aria-label': close } };
  return mergeThemeOverrides(theme, { components: { Notification: { defaultProps } } });
}
