// A helper that shares the SIMD kernels' work with the job thread that started it.
import { workerData } from 'node:worker_threads';
import { TeamMember } from '../../core/kernels/team';

new TeamMember(workerData).serve();
