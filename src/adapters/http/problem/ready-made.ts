import { defineProblem, type ProblemClass } from './define-problem.js';

/** 400: the request makes no sense, in a way that no schema states. */
export const BadRequest: ProblemClass<'badRequest'> = defineProblem({
  status: 400,
  code: 'badRequest',
  title: 'Bad Request',
});

/** 401: the caller is not known. Every guard declares it. */
export const Unauthorized: ProblemClass<'unauthorized'> = defineProblem({
  status: 401,
  code: 'unauthorized',
  title: 'Unauthorized',
});

/** 403: the caller is known, and may not do this. A guard with `scopes` or `only` declares it. */
export const Forbidden: ProblemClass<'forbidden'> = defineProblem({
  status: 403,
  code: 'forbidden',
  title: 'Forbidden',
});

/** 404: there is no such thing. */
export const NotFound: ProblemClass<'notFound'> = defineProblem({
  status: 404,
  code: 'notFound',
  title: 'Not Found',
});

/** 409: the request is at odds with what is stored. */
export const Conflict: ProblemClass<'conflict'> = defineProblem({
  status: 409,
  code: 'conflict',
  title: 'Conflict',
});
