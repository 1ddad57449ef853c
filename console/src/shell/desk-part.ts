// This is not in parts.ts because `Inside`, which that file loads, shows it. The two would import each other.
import { later } from '../ui/later';

export const DeskScreens = later(() => import('./desk-screens'));
