import type { ModelDescription } from '../models/description.js';
import type { Reading, Settings } from '../models/model.js';
import type { Contours, Diagnostics, Field, Profile } from '../models/results.js';
import { checkDiagnostics, checkField, checkFieldOptions, checkPosition, checkProfile } from './arguments.js';

interface Subject {
  readonly description: ModelDescription;
  readonly settings: Settings;
}

/** The results that a host may ask for at one time: its request is checked, and the model's answer labelled. */
export class Observation {
  readonly time: number;
  private readonly subject: Subject;
  private readonly read: () => Promise<Reading>;

  constructor(subject: Subject, time: number, read: () => Promise<Reading>) {
    this.subject = subject;
    this.time = time;
    this.read = read;
  }

  async field(field: unknown, options?: unknown): Promise<Field> {
    const { name, unit } = checkField(this.subject.description, field);
    const { width = this.subject.settings.resolution } = checkFieldOptions(options);
    return { name, unit, time: this.time, ...(await (await this.read()).field(name, width)) };
  }

  async sample(x: unknown, y: unknown, field: unknown): Promise<number> {
    const { name } = checkField(this.subject.description, field);
    return (await this.read()).sample(name, checkPosition(x, 'x'), checkPosition(y, 'y'));
  }

  async diagnostics(names?: unknown): Promise<Diagnostics> {
    const wanted = checkDiagnostics(this.subject.description, names);
    return { time: this.time, ...(await (await this.read()).diagnostics(wanted)) };
  }

  async profile(profile: unknown): Promise<Profile> {
    const name = checkProfile(this.subject.description, profile);
    return { name, time: this.time, ...(await (await this.read()).profile(name)) };
  }

  async contours(): Promise<Contours> {
    return { time: this.time, ...(await (await this.read()).contours()) };
  }
}
