import * as common from '@nestjs/common';
import * as core from '@nestjs/core';
import { imported } from './imported.js';

Object.assign(imported, { common, core });
