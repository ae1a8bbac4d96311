import { antband, compare } from "./timing";

const GARDEN =
  "simulate --top-wires=4 --wire-radius=1mm --angle=20..70 --wire-length=1m..15m --freq=475kHz --loss=20 --max-radius=8m";

export function search(): void {
  compare(3, { "A search of two ranges of a monopole": antband(`${GARDEN} --height=15m --mast-radius=2cm`) });
  compare(3, {
    "A search of four, with three limits": antband(
      `${GARDEN} --height=8m..15m --mast-radius=1cm..5cm --eirp=5W --max-voltage=5kV --min-band=8.8kHz`,
    ),
  });
}
