import type { ModelDescription } from '../models/shared/description.js';
import type { Reading } from '../models/shared/model.js';
import type { Contours, Diagnostics, Field, Profile } from '../models/shared/results.js';
import type { Layout } from '../display/layout.js';
import {
  checkLayerOptions,
  checkDiagnostics,
  checkField,
  checkFieldOptions,
  checkPosition,
  checkProfile,
} from './arguments.js';

interface Subject {
  readonly description: ModelDescription;
  readonly layout: Layout;
}

/** A model's results at one time. Validates each request, and adds the name, time and unit to the answer. */
export class Observation {
  constructor(
    private readonly subject: Subject,
    readonly time: number,
    private readonly read: (layer?: number) => Promise<Reading>,
  ) {}

  async field(field: unknown, options?: unknown): Promise<Field> {
    const { name, unit } = checkField(this.subject.description, field);
    const { width, layer } = checkFieldOptions(this.subject.layout, options);
    return { name, unit, time: this.time, ...(await (await this.read(layer)).field(name, width)) };
  }

  async sample(x: unknown, y: unknown, field: unknown, layer?: number): Promise<number> {
    const { description } = this.subject;
    const { name } = checkField(description, field);
    return (await this.read(layer)).sample(
      name,
      checkPosition(description, x, 'x'),
      checkPosition(description, y, 'y'),
    );
  }

  async diagnostics(names?: unknown): Promise<Diagnostics> {
    const wanted = checkDiagnostics(this.subject.description, names);
    return { time: this.time, ...(await (await this.read()).diagnostics(wanted)) };
  }

  async profile(profile: unknown): Promise<Profile> {
    const name = checkProfile(this.subject.description, profile);
    return { name, time: this.time, ...(await (await this.read()).profile(name)) };
  }

  async contours(options?: unknown): Promise<Contours> {
    const { layer } = checkLayerOptions(this.subject.layout, options);
    return { time: this.time, ...(await (await this.read(layer)).contours()) };
  }
}
