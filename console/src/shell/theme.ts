import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const FONTS =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, Inter, "PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC", sans-serif';

export const theme = createTheme({
  colors: {
    pine: [
      '#eaf6f2',
      '#d9eee7',
      '#b0dccf',
      '#84c9b5',
      '#5bb59d',
      '#35987f',
      '#0f6b5c',
      '#0d5d50',
      '#0b5045',
      '#08423a',
    ],
    brass: [
      '#fdf6e4',
      '#faecc8',
      '#f4d58d',
      '#edc261',
      '#e3ad3a',
      '#c9911c',
      '#8a5f00',
      '#795300',
      '#684700',
      '#573b00',
    ],
    red: [
      '#fdf0ee',
      '#fbe0dc',
      '#f6bdb5',
      '#f09a8e',
      '#e87566',
      '#d9503f',
      '#b42f20',
      '#a0281b',
      '#8c2217',
      '#781c13',
    ],
    dark: [
      '#e3e8e6',
      '#c2cac7',
      '#a3aeaa',
      '#76827e',
      '#36413e',
      '#2c3633',
      '#222b29',
      '#1a2220',
      '#121817',
      '#0d1211',
    ],
  },
  primaryColor: 'pine',
  primaryShade: 6,
  defaultRadius: 'md',
  fontFamily: FONTS,
  cursorType: 'pointer',
  respectReducedMotion: true,
  headings: {
    fontFamily: FONTS,
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.65rem' }, h2: { fontSize: '1.1rem' }, h3: { fontSize: '1rem' } },
  },
  components: {
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 600 } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    InputError: { defaultProps: { role: 'alert' } },
    Tabs: { defaultProps: { color: 'pine.5' } },
    Popover: { defaultProps: { shadow: 'md' } },
    Menu: { defaultProps: { position: 'bottom-end', shadow: 'md', withInitialFocusPlaceholder: false } },
  },
});

const tint = (color: string, background: string): Record<string, string> => ({
  [`--mantine-color-${color}-light`]: background,
  [`--mantine-color-${color}-light-hover`]: `color-mix(in srgb, ${background}, white 8%)`,
  [`--mantine-color-${color}-light-color`]: `var(--mantine-color-${color}-2)`,
});

/** Mantine's own greys fall short of WCAG's contrast, and its dark tints vanish on these surfaces. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b2422',
    '--mantine-color-dimmed': '#59635f',
    '--mantine-color-placeholder': '#6b7470',
    '--page': '#f5f4ef',
    '--line': '#e4e3db',
  },
  dark: {
    '--mantine-color-placeholder': '#939e9a',
    '--mantine-color-error': '#f09a8e',
    ...tint('pine', '#1d3f38'),
    ...tint('brass', '#40351a'),
    ...tint('red', '#482521'),
    '--page': '#121817',
    '--line': '#2c3633',
  },
});
