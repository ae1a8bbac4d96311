import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { antband, folderWith } from "../support/product";
import { csv } from "../support/writers";

const READ_BACK = `
import json, skrf
network = skrf.Network("a.s1p")
s = network.s[:, 0, 0]
z = network.z0[:, 0] * (1 + s) / (1 - s)
print(json.dumps([[f, v.real, v.imag] for f, v in zip(network.f, z)]))`;

test("scikit-rf reads a converted file back to the same impedances", () => {
  const rows = [
    [136e3, 0.5, -8000],
    [137e3, 0.01, -20_000],
    [138e3, 4000, 3000],
  ];
  const { stdout } = antband("convert a.csv --to s1p", folderWith({ "a.csv": csv(rows) }));
  const printed = execFileSync("/usr/bin/python3", ["-c", READ_BACK], {
    cwd: folderWith({ "a.s1p": stdout }),
    encoding: "utf8",
  });
  const read = JSON.parse(printed.trim().split("\n").at(-1)).flat();
  for (const [i, value] of rows.flat().entries()) expect(read[i]).toBeNear(value, 1e-6);
});
