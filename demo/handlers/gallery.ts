import { randomUUID } from 'node:crypto';
import type { Shape } from 'demarc';
import type { Page, PhotoSearch } from '../models/page.js';
import type { Photo } from '../models/photo.js';

export class Gallery {
  private readonly rows: Photo[] = [];

  async upload(upload: Shape<Photo, 'create'>): Promise<Photo> {
    const photo = { ...upload, id: randomUUID(), mediaType: upload.image.type };
    this.rows.push(photo);
    return photo;
  }

  async list({ page, size, ownerId }: PhotoSearch): Promise<Page<Photo>> {
    const matches = this.rows.filter((row) => ownerId === undefined || row.ownerId === ownerId);
    return { items: matches.slice((page - 1) * size, page * size), total: matches.length };
  }
}
