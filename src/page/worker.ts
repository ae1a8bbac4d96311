/** The thread that does the page's work, so that the form never waits for it. */
import { failureOf } from "../pipeline/failure";
import { answerTo } from "./answer";
import { NO_ANSWER, type Reply, type Request } from "./request";

const reply = (message: Reply) => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    reply({
      answer: await answerTo(
        data,
        (done, total, noun) => total > 1 && reply({ progress: `${done} of ${total} ${noun}` }),
      ),
    });
  } catch (error) {
    reply({ answer: { ...NO_ANSWER, errors: [failureOf("The page", error)] } });
  }
});
