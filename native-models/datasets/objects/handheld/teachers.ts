import type { Teacher } from '../draft.ts';
import { eyeglasses } from './eyeglasses.ts';
import { faucet } from './faucet.ts';
import { jar } from './jar.ts';
import { kettle } from './kettle.ts';
import { lamp } from './lamp.ts';
import { pliers } from './pliers.ts';
import { scissors } from './scissors.ts';
import { stapler } from './stapler.ts';
import { usbStick } from './usb-stick.ts';

export const HANDHELD: Record<string, Teacher> = {
  scissors,
  pliers,
  eyeglasses,
  'usb-stick': usbStick,
  stapler,
  faucet,
  lamp,
  kettle,
  jar,
};
