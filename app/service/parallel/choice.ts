/** The user's choice of workers. It may hold a password, so it is never stored with a result or printed. */
export interface WorkerChoice {
  /** Threads on this machine. By default, one for each core. */
  workers?: number;
  /** The URL of a Redis server, whose workers then do the tasks in place of this machine. */
  redis?: string;
}
