import { main } from "./program";
import { Terminal } from "./terminal";

// A reader that has seen enough, such as head, closes the pipe. That is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) process.stderr.write(`error: cannot write the output: ${error.message}\n`);
    process.exit(1);
  });
}

main(process.argv.slice(2), new Terminal(process.stdout, process.stderr, process.env)).then((code) => {
  process.exitCode = code;
});
