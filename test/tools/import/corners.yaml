openapi: 3.1.0
info: { title: Corners, version: '1' }
components:
  schemas:
    Open: { type: object, required: [a], properties: { a: { type: integer, minimum: 1 } } }
    Closed: { type: object, additionalProperties: false, properties: { b: { type: string } } }
    Heir:
      allOf:
        - $ref: '#/components/schemas/Open'
        - properties: { c: { type: boolean } }
    Narrowed:
      allOf:
        - $ref: '#/components/schemas/Heir'
        - { required: [c, extra], properties: { a: { maximum: 1 } } }
    ClosedMember:
      allOf:
        - $ref: '#/components/schemas/Closed'
        - { type: object, properties: { c: { type: boolean } } }
    TwoClosed:
      allOf:
        - $ref: '#/components/schemas/Closed'
        - { type: object, additionalProperties: false, properties: { c: { type: boolean } } }
    ClosedBranches:
      allOf:
        - { type: object, properties: { c: { type: boolean } } }
        - oneOf:
            - $ref: '#/components/schemas/Closed'
            - { type: object, additionalProperties: false, properties: { d: { type: boolean } } }
    ClosedHeir:
      allOf: [$ref: '#/components/schemas/Heir']
      additionalProperties: false
      properties: { a: true }
    Sealed:
      allOf: [$ref: '#/components/schemas/Open']
      unevaluatedProperties: false
      properties: { d: { type: string, format: date } }
    SealedUnion:
      unevaluatedProperties: false
      oneOf: [$ref: '#/components/schemas/Cat', $ref: '#/components/schemas/Open']
    Cat:
      type: object
      required: [kind]
      properties: { kind: { const: cat }, friend: { $ref: '#/components/schemas/Pet' } }
    Dog:
      type: object
      required: [kind]
      properties: { kind: { enum: [dog, pup] }, born: { type: [string, 'null'], format: date-time } }
    Pet:
      oneOf: [$ref: '#/components/schemas/Cat', $ref: '#/components/schemas/Dog']
      discriminator: { propertyName: kind }
    Untagged:
      oneOf: [$ref: '#/components/schemas/Open', $ref: '#/components/schemas/Closed']
      discriminator: { propertyName: kind }
    Tree:
      type: object
      properties: { leaves: { type: array, items: { $ref: '#/components/schemas/Leaf' } } }
    Leaf:
      allOf:
        - $ref: '#/components/schemas/Tree'
        - properties: { weight: { type: number, exclusiveMaximum: 3 } }
    Author: { type: object, properties: { post: { $ref: '#/components/schemas/Post' } } }
    Post: { type: [object, 'null'], properties: { author: { $ref: '#/components/schemas/Author' } } }
    Keys:
      type: object
      description: "*/ throw 1; /* ' \u2028 ` ${x} \\\n@ts-ignore @internal"
      additionalProperties: false
      required: [constructor]
      properties:
        x-y: { type: string, description: "*/ throw 1; /*\u2029throw 2" }
        "it's": { enum: ["'", "\\", "\n"] }
        '1': { minLength: 2 }
        '': { type: boolean }
        constructor: { type: integer }
        toString: { type: string }
        never: false
    Defaults:
      type: object
      required: [needed]
      properties:
        needed: { type: integer, default: 1 }
        wrong: { type: integer, default: one }
        right: { $ref: '#/components/schemas/Level' }
    Counted: { type: object, minProperties: 1, properties: { a: { type: integer, default: 1 } } }
    Level: { type: string, enum: [low, high], default: low }
    Date:
      type: object
      if: { properties: { a: { const: 1 } } }
      then: { required: [pair] }
      dependentRequired: { level: [a] }
      properties:
        a: { type: integer }
        pair:
          {
            type: array,
            prefixItems: [type: string, $ref: '#/components/schemas/Open'],
            items: false,
            minItems: 1,
          }
        level: { $ref: '#/components/schemas/Level', maxLength: 3 }
        tight: { $ref: '#/components/schemas/Open', maxProperties: 1 }
        scores: { type: object, additionalProperties: { $ref: '#/components/schemas/Dog' } }
        choice: { type: string, nullable: true, enum: [a] }
    date: { type: object, properties: { a: { not: { $ref: '#/components/schemas/Open' } } } }
    Either:
      type: object
      properties: { id: { type: integer } }
      oneOf: [$ref: '#/components/schemas/Cat', $ref: '#/components/schemas/Dog']
