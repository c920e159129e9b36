/** The entry of a bundle of its own, so that no command without a cluster has to read these large packages. */
export { Queue, WaitingError, Worker } from "bullmq";
export { Redis } from "ioredis";
