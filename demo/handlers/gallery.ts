import { EventEmitter, on } from 'node:events';
import { MoreThan, Raw, type DataSource, type Repository } from 'typeorm';
import type { Shape } from 'demarc';
import { asConflict } from '../database/conflicts.js';
import type { Page, PhotoSearch } from '../models/page.js';
import { Photo } from '../models/photo.js';
import { Tag } from '../models/tag.js';

const EXPORT_BATCH = 500;

export class Gallery {
  /** Reaches only this process. Several would share a channel, such as Postgres's NOTIFY. */
  private readonly news = new EventEmitter().setMaxListeners(0);
  private readonly photos: Repository<Photo>;
  private readonly tags: Repository<Tag>;

  constructor(source: DataSource) {
    this.photos = source.getRepository(Photo);
    this.tags = source.getRepository(Tag);
  }

  async upload({ image, ...details }: Shape<Photo, 'create'>): Promise<Photo> {
    const bytes = Buffer.from(await image.arrayBuffer());
    const photo = this.photos.create({ ...details, bytes, mediaType: image.type, tags: [] });
    await this.photos.insert(photo).catch(asConflict);
    // Without its bytes, which would otherwise wait in memory for each slow listener.
    this.news.emit('added', { ...photo, bytes: undefined });
    return photo;
  }

  /** Each photo that is uploaded from now on, until `signal` aborts. */
  async *added(signal: AbortSignal): AsyncGenerator<Photo> {
    for await (const [photo] of on(this.news, 'added', { signal })) yield photo;
  }

  /** Every photo, read a batch at a time, and only as fast as the caller takes them. */
  async *all(): AsyncGenerator<Photo> {
    let last: Photo | undefined;
    do {
      const where = last && { id: MoreThan(last.id) };
      const batch = await this.photos.find({ where, order: { id: 'ASC' }, take: EXPORT_BATCH });
      yield* batch;
      last = batch[EXPORT_BATCH - 1];
    } while (last !== undefined);
  }

  async imageOf(id: string): Promise<File> {
    const { title, bytes, mediaType } = await this.photos.findOneOrFail({
      where: { id },
      select: { id: true, title: true, bytes: true, mediaType: true },
      loadEagerRelations: false,
    });
    return new File([new Uint8Array(bytes)], `${title}.${mediaType === 'image/png' ? 'png' : 'jpg'}`, {
      type: mediaType,
    });
  }

  async list({ page, size, tag, ...filter }: PhotoSearch): Promise<Page<Photo>> {
    // A condition on the joined tags would also hide each photo's other tags.
    const tagged = Raw((id) => `${id} IN (SELECT "photoId" FROM tags WHERE name = :tag)`, { tag });
    const [items, total] = await this.photos.findAndCount({
      where: tag ? { ...filter, id: tagged } : filter,
      order: { uploadedAt: 'DESC', id: 'ASC' },
      skip: (page - 1) * size,
      take: size,
    });
    return { items, total };
  }

  async ownerOf(id: string): Promise<string> {
    return (await this.photos.findOneByOrFail({ id })).ownerId;
  }

  async edit(id: string, changes: Shape<Photo, 'edit'>): Promise<Photo> {
    if (Object.keys(changes).length > 0) await this.photos.update({ id }, changes).catch(asConflict);
    return this.photos.findOneByOrFail({ id });
  }

  async tag(photoId: string, { name }: Shape<Tag, 'create'>): Promise<Tag> {
    const tag = this.tags.create({ photoId, name });
    await this.tags.insert(tag).catch(asConflict);
    return tag;
  }
}
