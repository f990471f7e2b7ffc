import { emptyScratch } from './cli';

afterAll(emptyScratch);
