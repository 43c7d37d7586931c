import multipart from '@fastify/multipart';
import { expect } from 'chai';
import * as onExpress from 'demarc/express';
import * as onFastify from 'demarc/fastify';
import Fastify from 'fastify';
import multer from 'multer';
import { express5, listen, stopServers } from '../../harness.js';
import { describePhoto, Photo, png, upload } from '../photo.js';

describe("an upload whose content the app's parser has sent elsewhere", () => {
  afterEach(stopServers);

  const send = async (app: unknown) => {
    const { status, body } = await upload(await listen(app), ['year', '7'], ['image', png('1')]);
    return [status, body.code];
  };

  it('is a coded error on Express, not an empty file', async () => {
    const storage: multer.StorageEngine = {
      _handleFile: (_request, { stream }, done) => void stream.on('end', () => done(null, {})).resume(),
      _removeFile: (_request, _file, done) => done(null),
    };
    const app = express5()
      .post(
        '/',
        multer({ storage }).any(),
        onExpress.validate(Photo),
        (_request, response) => void response.json({}),
      )
      .use((error: any, _request: unknown, response: any, _next: unknown) =>
        response.status(500).json({ code: error.code }),
      );
    expect(await send(app)).to.eql([500, 'DEMARC_NO_PARSER']);
  });

  it('is a coded error on Fastify, not an empty file', async () => {
    const app = Fastify();
    const onFile = async (part: any) => void (await part.file.toArray());
    await app.register(multipart, { attachFieldsToBody: true, onFile }).register(onFastify.demarc);
    app.post('/', { preValidation: onFastify.validate(Photo) }, describePhoto);
    expect(await send(app)).to.eql([500, 'DEMARC_NO_PARSER']);
  });
});
