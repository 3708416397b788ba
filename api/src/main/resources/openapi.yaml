openapi: 3.0.3
info:
  title: giod
  version: '@revision@'
  description: |
    giod shares pools of disks, SD cards, images and serial consoles. Bind a device, move data to and from it, test
    it and release it.

    Every call needs `Authorization: Bearer TOKEN`, and each operation's `x-role` is the least role that may call it:
    `viewer`, then `operator`, then `admin`. Times are RFC 3339 in UTC. A list is `{items, next}`: pass `next` as
    `cursor` until it is absent. An unknown field or query parameter is a 400 that names it. Errors are RFC 9457
    problems with a stable `code`. A caller that has too much in progress gets 429, with `Retry-After`. An
    operation with an `x-length` counts among its streams: it lasts as long as its data, or is `endless`. Each GET
    that answers JSON also answers HEAD. Later releases may add fields to answers, and values to strings that have no `enum`.
  license:
    name: Apache-2.0
    url: https://www.apache.org/licenses/LICENSE-2.0
servers:
  - url: /api/v1
security:
  - token: []
tags:
  - {name: Pools, description: Groups of interchangeable devices and their rules.}
  - {name: Devices, description: The inventory.}
  - {name: Nodes, description: The giod processes that devices are plugged into.}
  - {name: Bindings, description: The right to use a device for a time.}
  - {name: Transfers, description: Single GIO control blocks.}
  - {name: Data, description: Streams to and from a bound device.}
  - {name: Flashes, description: Stored jobs that write an image from a URL or from a node's cache.}
  - {name: Consoles, description: The output and input of serial and TCP devices.}
  - {name: Switches, description: 'The power of boards and outlets, and the positions of other switches.'}
  - {name: Diagnostics, description: Tests and their stored results.}
  - {name: Health, description: What the tests say of each device and of the fleet.}
  - {name: Events, description: The audit trail.}
  - {name: Access, description: Tokens and roles.}

paths:
  /pools:
    get:
      tags: [Pools]
      operationId: listPools
      x-role: viewer
      summary: List pools by name
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of pools.
          content: {application/json: {schema: {$ref: '#/components/schemas/PoolList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /pools/{name}:
    parameters:
      - $ref: '#/components/parameters/Name'
    put:
      tags: [Pools]
      operationId: putPool
      x-role: admin
      summary: Make a pool or replace its rules
      description: A field that is left out returns to its default.
      parameters:
        - $ref: '#/components/parameters/DryRun'
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/PoolRequest'}}}
      responses:
        '200':
          description: The pool was there already.
          content: {application/json: {schema: {$ref: '#/components/schemas/Pool'}}}
        '201':
          description: The pool is new.
          content: {application/json: {schema: {$ref: '#/components/schemas/Pool'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Pools]
      operationId: getPool
      x-role: viewer
      summary: Show a pool
      responses:
        '200':
          description: The pool.
          content: {application/json: {schema: {$ref: '#/components/schemas/Pool'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Pools]
      operationId: deletePool
      x-role: admin
      summary: Delete an empty pool
      description: A pool that has devices gets a 409 that names them.
      responses:
        '204': {description: The pool is gone.}
        default: {$ref: '#/components/responses/Problem'}

  /devices:
    get:
      tags: [Devices]
      operationId: listDevices
      x-role: viewer
      summary: List devices by name
      parameters:
        - $ref: '#/components/parameters/PoolFilter'
        - name: selector
          in: query
          description: A Kubernetes label selector.
          schema: {type: string, maxLength: 4096}
          example: board=rpi4,rack in (a,b)
        - name: state
          in: query
          description: Only devices in this state.
          schema: {$ref: '#/components/schemas/DeviceState'}
        - name: health
          in: query
          description: Only devices of this health.
          schema: {$ref: '#/components/schemas/Health'}
        - name: stale
          in: query
          description: Only devices whose results are stale, or only those whose results are not.
          schema: {type: boolean}
        - $ref: '#/components/parameters/NodeFilter'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of devices.
          content: {application/json: {schema: {$ref: '#/components/schemas/DeviceList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /devices/{name}:
    parameters:
      - $ref: '#/components/parameters/Name'
    put:
      tags: [Devices]
      operationId: putDevice
      x-role: admin
      summary: Register a device or change it
      description: |
        The device's node opens it first, so a registration that succeeds is one that works. Labels can change at
        any time. The pool, driver and config can change only while nobody holds the device, and the node never.
        Repeating a registration changes nothing, and never accepts another disk in place of the recorded one: to
        do that, delete the device and register it again.

        A dry run opens the device too, and closes it again. Its answer has the header `Hardware-Key` where the driver
        can tell: two answers with the same key are about the same disk, file or port.
      parameters:
        - $ref: '#/components/parameters/DryRun'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/DeviceRequest'}}}
      responses:
        '200':
          description: The device was there already.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        '201':
          description: The device is new.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Devices]
      operationId: getDevice
      x-role: viewer
      summary: Show a device
      responses:
        '200':
          description: The device.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Devices]
      operationId: deleteDevice
      x-role: admin
      summary: Delete a device
      description: |
        An image that giod keeps and a console's log go with the device. Its bindings, runs and events stay. A
        device that is held gets a 409 that names the holder.
      responses:
        '204': {description: The device is gone.}
        default: {$ref: '#/components/responses/Problem'}
  /devices/{name}/confirm:
    parameters:
      - $ref: '#/components/parameters/Name'
    post:
      tags: [Devices]
      operationId: confirmDevice
      x-role: admin
      summary: Confirm that what is plugged in is the registered device
      description: |
        A disk that has no identity of its own, such as a card in a USB reader, stays offline once it has been out. Its
        `stateReason` says what the node saw. This puts it back in service, and **a clean-up that it is owed then
        runs**. A device that works is left as it is. One that is missing, or is known to be another, gets a 409.
      responses:
        '200':
          description: The device.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        default: {$ref: '#/components/responses/Problem'}
  /devices/{name}/maintenance:
    parameters:
      - $ref: '#/components/parameters/Name'
    put:
      tags: [Devices]
      operationId: startMaintenance
      x-role: operator
      summary: Take a device out of service
      description: |
        A holder keeps the device until its binding ends. Tests can still run on it. An operator may do this only to a
        device that it holds exclusively, and must give a reason.
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/MaintenanceRequest'}}}
      responses:
        '200':
          description: The device.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Devices]
      operationId: endMaintenance
      x-role: operator
      summary: Put a device back in service
      description: |
        Ends maintenance and quarantine. A clean-up that had failed runs again first. An operator may end only a
        quarantine, in its own pools.
      responses:
        '204': {description: The device is back in service.}
        default: {$ref: '#/components/responses/Problem'}

  /nodes:
    get:
      tags: [Nodes]
      operationId: listNodes
      x-role: viewer
      summary: List nodes by name
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of nodes.
          content: {application/json: {schema: {$ref: '#/components/schemas/NodeList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /nodes/{name}/candidates:
    parameters:
      - $ref: '#/components/parameters/Name'
    get:
      tags: [Devices]
      operationId: listCandidates
      x-role: viewer
      summary: List a node's disks and ports that are not registered
      description: The node looks afresh on each call. It opens no port, and reads no disk.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of candidates, by path.
          content: {application/json: {schema: {$ref: '#/components/schemas/CandidateList'}}}
        default: {$ref: '#/components/responses/Problem'}

  /bindings:
    post:
      tags: [Bindings]
      operationId: createBinding
      x-role: operator
      summary: Bind a device
      description: |
        Names one device, or a pool and optionally a selector. With nothing free the answer is 409, or 202 with
        `queue: true`. A request that no registered device could meet is a 400, queued or not. A board is bound with all its
        members, and a member alone is a 409.
      parameters:
        - name: Idempotency-Key
          in: header
          description: |
            Repeating a request with the same key returns the first one's binding, or 410 once that has ended. The
            same key with another request is a 422. Keys belong to the caller.
          schema: {type: string, minLength: 1, maxLength: 255}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/BindingRequest'}}}
      responses:
        '201':
          description: The device is yours.
          content: {application/json: {schema: {$ref: '#/components/schemas/Binding'}}}
        '202':
          description: The binding waits in the queue.
          content: {application/json: {schema: {$ref: '#/components/schemas/Binding'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Bindings]
      operationId: listBindings
      x-role: viewer
      summary: List live bindings and history, newest first
      parameters:
        - name: state
          in: query
          description: Only bindings in this state.
          schema: {$ref: '#/components/schemas/BindingState'}
        - $ref: '#/components/parameters/DeviceFilter'
        - $ref: '#/components/parameters/PoolFilter'
        - $ref: '#/components/parameters/NodeFilter'
        - name: holder
          in: query
          description: Only this holder's bindings.
          schema: {type: string}
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of bindings.
          content: {application/json: {schema: {$ref: '#/components/schemas/BindingList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Bindings]
      operationId: getBinding
      x-role: viewer
      summary: Show a binding, or wait for its turn
      description: |
        With `waitSeconds` it answers as soon as the binding has left the queue. A waiter keeps its place by asking,
        and loses it when it has not asked for its TTL. Asking does not renew an active binding.
      parameters:
        - $ref: '#/components/parameters/WaitSeconds'
      responses:
        '200':
          description: The binding.
          content: {application/json: {schema: {$ref: '#/components/schemas/Binding'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Bindings]
      operationId: deleteBinding
      x-role: operator
      summary: Release a binding, or leave the queue
      description: Running transfers are aborted. It can be repeated, and an admin may end anyone's binding.
      responses:
        '204': {description: The binding has ended.}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/renew:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Bindings]
      operationId: renewBinding
      x-role: operator
      summary: Renew a binding
      description: It then lasts its TTL from now, up to the pool's `maxHoldSeconds`. Moving data does the same.
      responses:
        '200':
          description: The binding.
          content: {application/json: {schema: {$ref: '#/components/schemas/Binding'}}}
        default: {$ref: '#/components/responses/Problem'}

  /bindings/{id}/transfers:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Transfers]
      operationId: createTransfer
      x-length: stream
      x-role: operator
      summary: Send one control block
      description: |
        An ack, or a read that came up short, is a 200. Every other nak is a problem with its `udiStatus` and
        `bytesTransferred`. Hanging up aborts the transfer. A `size` or `data` above 16 MiB is a 413: stream it instead.
      parameters:
        - $ref: '#/components/parameters/Flush'
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/TransferRequest'}}}
      responses:
        '200':
          description: The block came back.
          content: {application/json: {schema: {$ref: '#/components/schemas/TransferResult'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/transfers/{transferId}:
    parameters:
      - $ref: '#/components/parameters/Id'
      - name: transferId
        in: path
        required: true
        description: The id that the transfer was given, or the one in the binding's `transfers`.
        schema: {type: string}
    delete:
      tags: [Transfers]
      operationId: abortTransfer
      x-role: operator
      summary: Abort a running transfer or stream
      description: Its own call ends with `ABORTED`, or with its result if the work was done. One that is over is a 404.
      responses:
        '204': {description: The transfer was told to stop.}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/data:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Data]
      operationId: readData
      x-length: stream
      x-role: operator
      summary: Read the device
      description: |
        The whole device, or the part that `offset` and `length` select. A `Range` counts from the start of that part.
        A sequential device streams until `length` bytes or a hang-up. A read that fails midway breaks the connection.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - $ref: '#/components/parameters/TransferId'
        - name: from
          in: query
          description: For a console, the offset in its output to go on from. The header `Console-Offset` tells the first.
          schema: {type: integer, format: int64, minimum: 0}
        - name: Range
          in: header
          description: One range of bytes. One that is malformed or outside the device is a 416, as are several.
          schema: {type: string}
          example: bytes=0-4095
      responses:
        '200':
          description: The bytes.
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        '206':
          description: The bytes of the range.
          headers:
            Content-Range: {description: The range and the whole size., schema: {type: string}}
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        '304': {description: 'The request had `If-None-Match: *`.'}
        default: {$ref: '#/components/responses/Problem'}
    head:
      tags: [Data]
      operationId: describeData
      x-length: stream
      x-role: operator
      summary: Get the headers of a read
      description: '`Content-Length` is the size. Nothing is read, so a sequential device keeps its bytes.'
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - $ref: '#/components/parameters/TransferId'
      responses:
        '200': {description: The headers.}
        '304': {description: 'The request had `If-None-Match: *`.'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Data]
      operationId: writeData
      x-length: stream
      x-role: operator
      summary: Write to the device
      description: |
        The body, of any content type, goes to `offset` or `Content-Range`, with any alignment. A stated length that
        does not fit is a 416 before any byte changes; a chunked or decoded stream that outgrows the device is a 507.
        A bad archive or a wrong `sha256` is a 422, and a failed `verify` a 502. Each has `bytesTransferred`.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - name: decompress
          in: query
          description: Decode the body. `auto` goes by its first bytes, and takes anything else as raw.
          schema: {type: string, enum: [auto, gzip, zstd, xz, bzip2]}
        - name: unpack
          in: query
          description: |
            Find the disk in the body, through all its layers, as a flash does. What is known to be no image is a 422, before
            any write.
          schema: {type: boolean, default: false}
        - name: entry
          in: query
          description: With `unpack`, the file to take from a zip or a tar.
          schema: {type: string, minLength: 1, maxLength: 4096}
        - name: bmapSha256
          in: query
          description: The image's bmap, which was sent to `/files`. What it leaves out is not written.
          schema: {type: string, pattern: '^[0-9a-fA-F]{64}$'}
        - name: findBmap
          in: query
          description: With `unpack`, use a bmap that lies beside the image in its archive.
          schema: {type: boolean, default: true}
        - name: compare
          in: query
          description: Read the medium first, and write only what differs.
          schema: {type: boolean, default: false}
        - name: clearBackupGpt
          in: query
          description: Erase a backup GPT that an earlier image has left at the device's end.
          schema: {type: boolean, default: false}
        - name: digest
          in: query
          description: Whether the answer has the image's SHA-256, which takes time. By default it has with `verify`.
          schema: {type: boolean}
        - name: sha256
          in: query
          description: The SHA-256 that the decoded image must have, in hex.
          schema: {type: string, pattern: '^[0-9a-fA-F]{64}$'}
        - name: verify
          in: query
          description: Flush, then read the image back from the medium and compare it.
          schema: {type: boolean, default: false}
        - $ref: '#/components/parameters/Flush'
        - $ref: '#/components/parameters/TransferId'
        - name: Content-Range
          in: header
          description: Where a raw body goes. The total after the slash is not checked.
          schema: {type: string}
          example: bytes 4096-8191/*
        - name: Content-Encoding
          in: header
          description: '`gzip`, `zstd`, `xz` or `bzip2`, as `decompress`.'
          schema: {type: string}
      requestBody:
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: The bytes are on the medium, unless `flush=false`.
          content: {application/json: {schema: {$ref: '#/components/schemas/WriteResult'}}}
        '204': {description: "As 200, for nbdkit's curl plug-in, whose `Content-Range` ends in `/-1`."}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/resume:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Data]
      operationId: getResumePoint
      x-length: stream
      x-role: operator
      summary: Ask where a broken upload can go on
      description: |
        Flushes, then tells how much of the latest upload that began at `offset` is on the medium, with the uploads that
        continued it. With `transferId`, only uploads of that id count. A node that has restarted knows of none, and
        answers 0.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/TransferId'
      responses:
        '200':
          description: Send the rest of the image to `nextOffset`.
          content: {application/json: {schema: {$ref: '#/components/schemas/ResumePoint'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/flush:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Data]
      operationId: flushData
      x-length: stream
      x-role: operator
      summary: Make earlier writes durable
      description: It always covers the whole device, whatever range is given.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
      responses:
        '204': {description: Every write that was answered before is on the medium.}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/zero:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Data]
      operationId: zeroData
      x-length: stream
      x-role: operator
      summary: Make a range read as zeros
      description: It uses the device's own zeroing where there is one.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - $ref: '#/components/parameters/Flush'
        - $ref: '#/components/parameters/TransferId'
      responses:
        '204': {description: 'It is done, and on the medium unless `flush=false`.'}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/discard:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Data]
      operationId: discardData
      x-length: stream
      x-role: operator
      summary: Give up the data of a range
      description: What the range then reads as is up to the device. On a pipe it drops what is waiting.
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - $ref: '#/components/parameters/Flush'
        - $ref: '#/components/parameters/TransferId'
      responses:
        '204': {description: 'It is done, and on the medium unless `flush=false`.'}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/extents:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Data]
      operationId: listExtents
      x-length: stream
      x-role: operator
      summary: List the runs of data and of zeros
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - name: limit
          in: query
          description: The most extents in one page.
          schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of extents, in order and with no gap.
          content: {application/json: {schema: {$ref: '#/components/schemas/ExtentList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/checksum:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Data]
      operationId: getChecksum
      x-length: stream
      x-role: operator
      summary: Compute the SHA-256 of a range
      parameters:
        - $ref: '#/components/parameters/Offset'
        - $ref: '#/components/parameters/Length'
        - name: fromMedium
          in: query
          description: Read past every cache, as `verify` does.
          schema: {type: boolean, default: false}
        - $ref: '#/components/parameters/TransferId'
      responses:
        '200':
          description: The digest.
          content: {application/json: {schema: {$ref: '#/components/schemas/Checksum'}}}
        default: {$ref: '#/components/responses/Problem'}

  /bindings/{id}/files/{sha256}:
    parameters:
      - $ref: '#/components/parameters/Id'
      - name: sha256
        in: path
        required: true
        description: The file's SHA-256.
        schema: {type: string, pattern: '^[0-9a-fA-F]{64}$'}
    get:
      tags: [Flashes]
      operationId: getFile
      x-role: operator
      summary: Ask how much of a file the binding's node has
      description: A file counts only if it was sent to a pool that the caller may use, and a part only if it came through this binding.
      responses:
        '200':
          description: Unless it is complete, send the file from `receivedBytes` on.
          content: {application/json: {schema: {$ref: '#/components/schemas/CachedFile'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      tags: [Flashes]
      operationId: putFile
      x-length: stream
      x-role: operator
      summary: Send a file to the cache of the binding's node
      description: |
        The device is not touched. What has come stays after a break or a restart. A file with another digest is a 422 and
        is dropped, and one that the cache has no room for is a 507.
      parameters:
        - name: offset
          in: query
          description: Where in the file the body begins. It goes on to the file's end.
          schema: {type: integer, format: int64, minimum: 0, default: 0}
      requestBody:
        content: {application/octet-stream: {schema: {type: string, format: binary}}}
      responses:
        '200':
          description: The node has the file.
          content: {application/json: {schema: {$ref: '#/components/schemas/CachedFile'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/flashes:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Flashes]
      operationId: createFlash
      x-role: operator
      summary: Flash an image from a URL or from the cache
      description: |
        The node downloads and unpacks the file, writes what differs, and verifies that. The flash outlasts its caller and a
        restart of the node, and renews its binding. A URL that the node may not fetch is a 403, a file that it lacks a 404,
        and a second flash on one binding a 409.
      parameters:
        - name: Idempotency-Key
          in: header
          description: Repeating a request with the same key returns the first one's flash. Keys belong to the binding.
          schema: {type: string, minLength: 1, maxLength: 255}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/FlashRequest'}}}
      responses:
        '202':
          description: The flash is stored.
          content: {application/json: {schema: {$ref: '#/components/schemas/Flash'}}}
        default: {$ref: '#/components/responses/Problem'}
  /flashes:
    get:
      tags: [Flashes]
      operationId: listFlashes
      x-role: viewer
      summary: List flashes, newest first
      parameters:
        - $ref: '#/components/parameters/DeviceFilter'
        - $ref: '#/components/parameters/PoolFilter'
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of flashes.
          content: {application/json: {schema: {$ref: '#/components/schemas/FlashList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /flashes/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Flashes]
      operationId: getFlash
      x-role: viewer
      summary: Show a flash, or wait for its end
      parameters:
        - $ref: '#/components/parameters/WaitSeconds'
      responses:
        '200':
          description: The flash.
          content: {application/json: {schema: {$ref: '#/components/schemas/Flash'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Flashes]
      operationId: abortFlash
      x-role: operator
      summary: Abort a flash
      description: The flash stays stored, and one that has finished keeps its result. An admin may abort anyone's.
      responses:
        '204': {description: The flash has ended or is ending.}
        default: {$ref: '#/components/responses/Problem'}

  /devices/{name}/console:
    parameters:
      - $ref: '#/components/parameters/Name'
    get:
      tags: [Consoles]
      operationId: readConsole
      x-length: endless
      x-role: operator
      summary: Replay or follow a console's output
      description: |
        Output is captured from registration on, bound or not, and each byte keeps its offset. Any number of viewers
        may read, with no binding. The answer is raw bytes. If the log overtakes a viewer, the response breaks: ask
        again from `Console-Offset` plus the bytes received, and `Console-Gap-Bytes` says what was missed.

        With `Accept: text/event-stream` the answer is a feed of `output`, `gap` and `line` events, whose `data` is a
        `ConsoleMessage` and whose `id` is the offset to resume from.
      parameters:
        - name: from
          in: query
          description: The offset of the first byte. The default is 0. One past the end of the output is a 416.
          schema: {type: integer, format: int64, minimum: 0}
          example: 0
        - name: tailBytes
          in: query
          description: In place of `from`, begin this many bytes before the end.
          schema: {type: integer, format: int64, minimum: 0}
        - name: follow
          in: query
          description: Go on with new output until the client hangs up. Without it, the answer is what is there now.
          schema: {type: boolean, default: false}
        - name: Last-Event-ID
          in: header
          description: The `id` of the last event that the client has seen. It overrides `from` and `tailBytes`.
          schema: {type: string, pattern: '^[0-9]{1,18}$'}
      responses:
        '200':
          description: The output.
          headers:
            Console-Offset:
              description: The offset of the first byte in this answer.
              schema: {type: integer, format: int64}
            Console-Gap-Bytes:
              description: How many of the bytes asked for were already dropped from the log.
              schema: {type: integer, format: int64}
            Console-Line:
              description: '`up` or `down`, as the answer begins.'
              schema: {type: string}
          content:
            application/octet-stream: {schema: {type: string, format: binary}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/console:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Consoles]
      operationId: attachConsole
      x-length: endless
      x-role: operator
      summary: Type on a bound console and read it, over a WebSocket
      description: |
        Output comes in binary messages, from the binding's cursor on. The bytes of each message from the client,
        binary or text, go to the console; a frame may have up to 1 MiB. A newer WebSocket or download of the same
        binding takes over. When giod closes the WebSocket, the code is 4000 plus an HTTP status, such as 4410 for the
        end of the binding, and the reason is a sentence.
      parameters:
        - name: from
          in: query
          description: First move the cursor to this offset, to get again what a broken connection lost.
          schema: {type: integer, format: int64, minimum: 0}
        - name: notices
          in: query
          description: |
            Also send text messages, each a `ConsoleMessage`: `start` first, then `line` and `gap`. Without them, a gap
            closes the WebSocket with 4507.
          schema: {type: boolean, default: false}
      responses:
        '101':
          description: The WebSocket is open.
          headers:
            Console-Offset:
              description: The offset of the first byte that it will carry.
              schema: {type: integer, format: int64}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/expect:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [Consoles]
      operationId: expect
      x-length: endless
      x-role: operator
      summary: Wait for output that matches a pattern
      description: |
        Without `from`, the search begins just after the binding's last match, or where its board was last switched on,
        or else where the binding began. It takes nothing from the binding's reads. A time-out is a 504 that quotes the latest output.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/ExpectRequest'}}}
      responses:
        '200':
          description: The first match.
          content: {application/json: {schema: {$ref: '#/components/schemas/ExpectResult'}}}
        default: {$ref: '#/components/responses/Problem'}

  /bindings/{id}/log:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Consoles]
      operationId: readLog
      x-length: stream
      x-role: operator
      summary: Get what a console printed during a binding
      description: |
        It works after the binding has ended too, for as long as the console's log keeps that part. A board's binding
        gives that of its member `console`.
      parameters:
        - name: from
          in: query
          description: The offset in the console's output to go on from. The default is where the binding began.
          schema: {type: integer, format: int64, minimum: 0}
        - name: timestamps
          in: query
          description: Begin each line with the time at which the node got it, in UTC and in brackets.
          schema: {type: boolean, default: false}
      responses:
        '200':
          description: The output so far.
          headers:
            Console-Offset:
              description: The offset of the first byte in this answer.
              schema: {type: integer, format: int64}
            Console-Gap-Bytes:
              description: How many of the bytes asked for were already dropped from the log.
              schema: {type: integer, format: int64}
          content:
            application/octet-stream: {schema: {type: string, format: binary}}
        default: {$ref: '#/components/responses/Problem'}

  /bindings/{id}/power:
    parameters:
      - $ref: '#/components/parameters/Id'
    put:
      tags: [Switches]
      operationId: setPower
      x-length: stream
      x-role: operator
      summary: Switch a board or an outlet on or off
      description: |
        Switching a board on flushes its card and hands it to the board. Switching it off takes the card back, and waits
        until the node sees it. A board that is on already is left as it is. The binding of any member does for its board's.
        A switch that fails, or then reads another position, is a 502, and one that is silent a 504.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/PowerRequest'}}}
      responses:
        '200':
          description: It has been switched.
          content: {application/json: {schema: {$ref: '#/components/schemas/Power'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Switches]
      operationId: getPower
      x-length: stream
      x-role: operator
      summary: Ask whether a board or an outlet is on
      description: |
        A switch that cannot be read answers with what giod last switched it to.
      responses:
        '200':
          description: Its state.
          content: {application/json: {schema: {$ref: '#/components/schemas/Power'}}}
        default: {$ref: '#/components/responses/Problem'}
  /bindings/{id}/position:
    parameters:
      - $ref: '#/components/parameters/Id'
    put:
      tags: [Switches]
      operationId: setPosition
      x-length: stream
      x-role: operator
      summary: Move a switch
      description: |
        A board's members `power` and `mux` move only with the board, through `/power`.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/PositionRequest'}}}
      responses:
        '200':
          description: It has been moved.
          content: {application/json: {schema: {$ref: '#/components/schemas/Position'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Switches]
      operationId: getPosition
      x-length: stream
      x-role: operator
      summary: Ask where a switch is
      description: |
        A switch that cannot be read answers with where giod last moved it.
      responses:
        '200':
          description: Its position.
          content: {application/json: {schema: {$ref: '#/components/schemas/Position'}}}
        default: {$ref: '#/components/responses/Problem'}

  /devices/{name}/tests:
    parameters:
      - $ref: '#/components/parameters/Name'
    get:
      tags: [Diagnostics]
      operationId: listTests
      x-role: viewer
      summary: List the tests that a device has
      responses:
        '200':
          description: All of its tests, by number.
          content: {application/json: {schema: {$ref: '#/components/schemas/DiagnosticTestList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /diagnostic-runs:
    post:
      tags: [Diagnostics]
      operationId: createRun
      x-role: operator
      summary: Run a test
      description: |
        With `device`, the run waits its turn in the queue, binds, enables diagnostics, runs the test, disables and
        unbinds. It can test a device in quarantine or maintenance. With `pool`, it does the same on a device in service
        that matches and has the test: a free one, or else the one with the fewest waiting for it. With `binding`, it runs
        at once on that binding. The pool's clean-up follows a run's own binding only after a destructive test has begun.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/DiagnosticRunRequest'}}}
      responses:
        '202':
          description: The run is stored.
          content: {application/json: {schema: {$ref: '#/components/schemas/DiagnosticRun'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Diagnostics]
      operationId: listRuns
      x-role: viewer
      summary: List runs, newest first
      description: |
        With `Accept: text/csv` the answer is every run that matches, or the first `limit`, as CSV with a header row.
      parameters:
        - $ref: '#/components/parameters/DeviceFilter'
        - $ref: '#/components/parameters/PoolFilter'
        - name: state
          in: query
          description: Only runs in this state.
          schema: {$ref: '#/components/schemas/RunState'}
        - name: test
          in: query
          description: Only runs of the test with this name or number.
          schema: {type: string}
        - name: since
          in: query
          description: Only runs asked for at this time or later.
          schema: {type: string, format: date-time}
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of runs.
          content:
            application/json: {schema: {$ref: '#/components/schemas/DiagnosticRunList'}}
            text/csv: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}
  /diagnostic-runs/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [Diagnostics]
      operationId: getRun
      x-role: viewer
      summary: Show a run, or wait for its end
      parameters:
        - $ref: '#/components/parameters/WaitSeconds'
      responses:
        '200':
          description: The run.
          content: {application/json: {schema: {$ref: '#/components/schemas/DiagnosticRun'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [Diagnostics]
      operationId: abortRun
      x-role: operator
      summary: Abort a run
      description: The run stays stored, and one that has finished keeps its result. An admin may abort anyone's.
      responses:
        '204': {description: The run has ended or is ending.}
        default: {$ref: '#/components/responses/Problem'}

  /devices/{name}/acknowledge:
    parameters:
      - $ref: '#/components/parameters/Name'
    post:
      tags: [Health]
      operationId: acknowledgeCounters
      x-role: operator
      summary: Accept a device's SMART counters as they are
      description: |
        From then on a counter warns only above its acknowledged value, and the latest SMART verdict is judged again
        at once. With an empty request it takes the counters of the latest reading, and is a 409 if there is none. It
        ends no quarantine: `DELETE /devices/{name}/maintenance` puts a device back.
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/AcknowledgeRequest'}}}
      responses:
        '200':
          description: The device.
          content: {application/json: {schema: {$ref: '#/components/schemas/Device'}}}
        default: {$ref: '#/components/responses/Problem'}
  /devices/{name}/readings:
    parameters:
      - $ref: '#/components/parameters/Name'
    get:
      tags: [Health]
      operationId: listReadings
      x-role: viewer
      summary: List what `smart` and `performance` have measured, for plots
      description: |
        Oldest first, in one page. Where a test has more than 500 runs, they are cut into 500 even groups and the last
        of each is given. Runs of an earlier device or medium of the same name are left out.
      parameters:
        - name: since
          in: query
          description: Only readings of this time or later.
          schema: {type: string, format: date-time}
      responses:
        '200':
          description: The readings.
          content: {application/json: {schema: {$ref: '#/components/schemas/ReadingList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /fleet:
    get:
      tags: [Health]
      operationId: getFleet
      x-role: viewer
      summary: Count all devices, and list those in trouble
      parameters:
        - name: limit
          in: query
          description: The most devices in `troubled`.
          schema: {type: integer, minimum: 0, maximum: 1000, default: 100}
      responses:
        '200':
          description: The fleet.
          content: {application/json: {schema: {$ref: '#/components/schemas/Fleet'}}}
        default: {$ref: '#/components/responses/Problem'}

  /events:
    get:
      tags: [Events]
      operationId: listEvents
      x-role: viewer
      summary: Read or follow the audit trail
      description: |
        With `Accept: text/event-stream` the answer is a live feed. Each message has the event's `id`, and the event
        as its `data`. The feed starts after `Last-Event-ID` or `cursor`, with no gap and on any node; with
        neither, it starts now. `order` and `limit` apply to the list only. To go on after an event whose successors
        are no longer kept is a 410.
      parameters:
        - $ref: '#/components/parameters/DeviceFilter'
        - $ref: '#/components/parameters/PoolFilter'
        - name: type
          in: query
          description: Only events of this type.
          schema: {type: string}
          example: binding.ended
        - name: order
          in: query
          description: Which end of the trail comes first. The default is `oldest`.
          schema: {$ref: '#/components/schemas/EventOrder'}
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
        - name: Last-Event-ID
          in: header
          description: The id of the last event that the client has seen, or 0 for the whole trail.
          schema: {type: string}
      responses:
        '200':
          description: One page of events, or the feed.
          content:
            application/json: {schema: {$ref: '#/components/schemas/EventList'}}
            text/event-stream: {schema: {type: string}}
        default: {$ref: '#/components/responses/Problem'}

  /tokens:
    post:
      tags: [Access]
      operationId: createToken
      x-role: admin
      summary: Make a token
      description: It works at once, on every node.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/TokenRequest'}}}
      responses:
        '201':
          description: The token with its secret, which is never shown again.
          content: {application/json: {schema: {$ref: '#/components/schemas/Token'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [Access]
      operationId: listTokens
      x-role: admin
      summary: List tokens, oldest first
      description: Revoked ones are listed too, and no secret is.
      parameters:
        - $ref: '#/components/parameters/Limit'
        - $ref: '#/components/parameters/Cursor'
      responses:
        '200':
          description: One page of tokens.
          content: {application/json: {schema: {$ref: '#/components/schemas/TokenList'}}}
        default: {$ref: '#/components/responses/Problem'}
  /tokens/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    delete:
      tags: [Access]
      operationId: revokeToken
      x-role: admin
      summary: Revoke a token
      description: |
        This node refuses it at once, and every other within 2 seconds. Its open streams and WebSockets end. Its
        bindings last until they expire or an admin ends them. The call can be repeated.
      responses:
        '204': {description: The token is revoked.}
        default: {$ref: '#/components/responses/Problem'}
  /whoami:
    get:
      tags: [Access]
      operationId: getCaller
      x-role: viewer
      summary: Show what your token may do
      responses:
        '200':
          description: The caller.
          content: {application/json: {schema: {$ref: '#/components/schemas/CallerDetails'}}}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: The admin token, a token from `POST /tokens`, or an OIDC token.

  parameters:
    Name:
      name: name
      in: path
      required: true
      description: Up to 253 lower-case letters, digits, `-` and `.`, as Kubernetes names its objects.
      schema: {type: string, maxLength: 253}
      example: demo
    Id:
      name: id
      in: path
      required: true
      description: The id that giod gave it.
      schema: {type: string}
    Limit:
      name: limit
      in: query
      description: The most items in one page. The default is 100. A page of large items may end early, with a `next`.
      schema: {type: integer, minimum: 1, maximum: 1000}
    Cursor:
      name: cursor
      in: query
      description: The `next` of the page before.
      schema: {type: string}
    WaitSeconds:
      name: waitSeconds
      in: query
      description: How long to wait. When the time is up, the answer is 200 with things as they stand.
      schema: {type: integer, minimum: 0, maximum: 3600, default: 0}
    Offset:
      name: offset
      in: query
      description: The first byte on the device. The default is 0.
      schema: {type: integer, format: int64, minimum: 0}
    Length:
      name: length
      in: query
      description: How many bytes. The default is all up to the device's end.
      schema: {type: integer, format: int64, minimum: 0}
    Flush:
      name: flush
      in: query
      description: With `false`, the answer does not wait until the change is on the medium.
      schema: {type: boolean, default: true}
    TransferId:
      name: transferId
      in: query
      description: Your own name for the transfer, by which it is shown, aborted and resumed.
      schema: {type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9._:-]{0,127}$'}
    DryRun:
      name: dryRun
      in: query
      description: With `true`, the call makes its checks and gives its answer, but nothing is stored.
      schema: {type: boolean, default: false}
    DeviceFilter:
      name: device
      in: query
      description: Only those of the device with this name.
      schema: {type: string}
    PoolFilter:
      name: pool
      in: query
      description: Only those of this pool.
      schema: {type: string}
    NodeFilter:
      name: node
      in: query
      description: Only those on this node.
      schema: {type: string}

  responses:
    Problem:
      description: The call failed, and `detail` says what to do next.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/ProblemDetails'}}}

  schemas:
    ProblemDetails:
      type: object
      description: An RFC 9457 problem.
      required: [status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: What went wrong and what to do next.}
        instance: {type: string}
        code: {type: string, description: A stable word for programs to act on.}
        udiStatus: {type: string, description: 'The engine''s status, where the engine answered.'}
        bytesTransferred: {type: integer, format: int64, description: How far the transfer came.}
      example:
        title: Conflict
        status: 409
        code: device-unavailable
        detail: 'Device card-1 is bound (held by ci). Try again later, or send "queue": true to wait for it.'
    NameOrNumber:
      description: A name, or the number that it stands for.
      oneOf:
        - {type: string, maxLength: 253}
        - {type: integer, minimum: 0, maximum: 255}

    Cleanup:
      type: string
      description: |
        What happens to a device after an exclusive binding, before the next grant. After `zero` every byte reads as
        zero. `discard` is quicker on flash but promises nothing about what remains.
      enum: [none, discard, zero]
    PoolRequest:
      type: object
      additionalProperties: false
      properties:
        cleanup: {$ref: '#/components/schemas/Cleanup'}
        defaultTtlSeconds:
          type: integer
          minimum: 1
          maximum: 2592000
          description: The TTL of a binding that states none. The default is 300.
        maxHoldSeconds:
          type: integer
          minimum: 1
          description: No renewal keeps a binding for longer than this after its grant. The default is no limit.
        healthChecks:
          type: array
          maxItems: 16
          items: {$ref: '#/components/schemas/HealthCheck'}
      example: {cleanup: zero, defaultTtlSeconds: 600, maxHoldSeconds: 7200}
    HealthCheck:
      type: object
      additionalProperties: false
      description: |
        A test that runs on each idle device of the pool that has it, on a schedule or after each release. A
        destructive test never runs as a health check.
      required: [test]
      properties:
        test: {$ref: '#/components/schemas/NameOrNumber'}
        params: {type: object, additionalProperties: true}
        everySeconds: {type: integer, minimum: 1}
        afterRelease: {type: boolean}
      example: {test: smart, everySeconds: 3600}
    Pool:
      type: object
      required: [name, cleanup, defaultTtlSeconds, healthChecks, deviceCounts, healthCounts, queueLength, createdAt]
      properties:
        name: {type: string}
        cleanup: {$ref: '#/components/schemas/Cleanup'}
        defaultTtlSeconds: {type: integer}
        maxHoldSeconds: {type: integer}
        healthChecks: {type: array, items: {$ref: '#/components/schemas/HealthCheck'}}
        deviceCounts:
          type: object
          description: How many of its devices are in each state.
          additionalProperties: {type: integer}
        healthCounts:
          type: object
          description: How many of its devices are of each health.
          additionalProperties: {type: integer}
        queueLength: {type: integer, description: How many bindings wait.}
        createdAt: {type: string, format: date-time}
      example:
        name: demo
        cleanup: none
        defaultTtlSeconds: 300
        healthChecks: []
        deviceCounts: {available: 2, bound: 1, cleaning: 0, diagnosing: 0, quarantined: 0, maintenance: 0, offline: 0}
        healthCounts: {unknown: 0, healthy: 3, warning: 0, failed: 0}
        queueLength: 0
        createdAt: '2026-12-01T09:00:00Z'
    PoolList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Pool'}}
        next: {type: string}

    DeviceState:
      type: string
      enum: [available, bound, cleaning, diagnosing, quarantined, maintenance, offline]
    Health:
      type: string
      description: The worst of the latest verdicts of the device's tests.
      enum: [unknown, healthy, warning, failed]
    DeviceRequest:
      type: object
      additionalProperties: false
      required: [driver]
      properties:
        driver:
          type: string
          maxLength: 63
          description: '`disk`, `memory`, `pipe`, `serial`, `tcp`, `command`, `http`, `snmp`, `board` or a plug-in''s name.'
        config:
          type: object
          additionalProperties: true
          description: |
            `disk`: `path`, or `sizeBytes` for a sparse image that giod keeps; `readOnly`. `memory`: `sizeBytes`.
            `pipe`: `capacityBytes`. `serial`: `path`, `baud`, `dataBits`, `parity`, `stopBits`, `flowControl`.
            `tcp`: `host`, `port`, `protocol`. `command`: `program`, `positions`, `read`. `http`: `model`, `url`, `outlet`.
            `snmp`: `model`, `host`, `outlet`. `board`: `members`, the names of devices by their roles.
            A key that takes a secret, such as `password`, may be
            `{"secret": NAME}`, a file of the device's node. The node keeps one that is written out, and answers
            show such a reference in its place.
        pool: {type: string, maxLength: 253, description: 'The default is `default`. A pool that is not there yet is made.'}
        labels:
          type: object
          maxProperties: 64
          description: Keys and values follow Kubernetes' rules.
          additionalProperties: {type: string}
        node:
          type: string
          maxLength: 253
          description: 'The node that it is plugged into: by default the one it has, else its members'', else the one asked.'
        assume:
          type: array
          maxItems: 32
          description: |
            Only for the dry run of a board: members that are yet to be made or changed, as their own dry runs answered.
          items: {type: object, additionalProperties: true}
      example:
        driver: disk
        config: {path: /dev/disk/by-id/usb-Generic_Reader_0001-0:0}
        pool: cards
        labels: {board: rpi4}
    MaintenanceRequest:
      type: object
      additionalProperties: false
      properties:
        reason: {type: string, minLength: 1, maxLength: 1000, description: Shown as the device's `stateReason`.}
      example: {reason: Replacing the cable}
    Device:
      type: object
      required: [name, driver, config, pool, labels, node, state, health, stale, verdicts, acknowledged, maintenance,
                 sizeBytes, readOnly, holders, operations, createdAt]
      properties:
        name: {type: string}
        driver: {type: string}
        config: {type: object, additionalProperties: true}
        pool: {type: string}
        labels: {type: object, additionalProperties: {type: string}}
        node: {type: string}
        state: {$ref: '#/components/schemas/DeviceState'}
        stateReason: {type: string}
        health: {$ref: '#/components/schemas/Health'}
        healthReason: {type: string, description: 'The text of the worst verdict, unless it is `healthy`.'}
        healthCheckedAt: {type: string, format: date-time, description: When a test last gave a verdict.}
        stale: {type: boolean, description: 'Its node is not reporting, or one of its verdicts is stale.'}
        verdicts:
          type: array
          description: The latest verdict of each test, by the test's name.
          items: {$ref: '#/components/schemas/Verdict'}
        acknowledged:
          type: object
          description: The SMART counters that an operator has accepted.
          additionalProperties: {type: integer, format: int64}
        maintenance: {type: boolean, description: Maintenance was asked for. It begins when the holder is done.}
        board: {type: string, description: The board that it is a member of. It is bound only with that.}
        positions: {type: array, items: {type: string}, description: Those of a switch or a board.}
        sizeBytes: {type: integer, format: int64, description: '0 for a sequential device, a switch or a board.'}
        readOnly: {type: boolean}
        identity: {$ref: '#/components/schemas/Identity'}
        holders: {type: array, items: {$ref: '#/components/schemas/Holder'}}
        operations:
          type: array
          description: The custom operations that `/transfers` takes for it.
          items: {$ref: '#/components/schemas/CustomOperation'}
        createdAt: {type: string, format: date-time}
      example:
        name: card-1
        driver: disk
        config: {path: /dev/disk/by-id/usb-Generic_Reader_0001-0:0}
        pool: cards
        labels: {board: rpi4}
        node: lab-1
        state: available
        health: healthy
        healthCheckedAt: '2026-12-01T10:00:00Z'
        stale: false
        verdicts:
          - {test: smart, health: healthy, run: 0b0d2c4e-8f43-4c1b-8d0a-3a1f5e7c9b21, checkedAt: '2026-12-01T10:00:00Z', stale: false}
        acknowledged: {}
        maintenance: false
        sizeBytes: 31914983424
        readOnly: false
        identity: {model: Reader, serial: '0001'}
        holders: []
        operations: [{code: 16, name: FLUSH}]
        createdAt: '2026-12-01T09:00:00Z'
    Identity:
      type: object
      description: What the hardware said of itself at registration. giod checks it, and the size, on each open.
      properties:
        model: {type: string}
        serial: {type: string}
        wwn: {type: string}
    Holder:
      type: object
      required: [binding, holder, mode]
      properties:
        binding: {type: string}
        holder: {type: string}
        mode: {$ref: '#/components/schemas/BindingMode'}
        note: {type: string}
    CustomOperation:
      type: object
      required: [code, name]
      properties:
        code: {type: integer, description: 'The 8-bit number, with its direction bits.'}
        name: {type: string}
    DeviceList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Device'}}
        next: {type: string}
    Candidate:
      type: object
      required: [driver, config, details]
      properties:
        driver: {type: string}
        config:
          type: object
          additionalProperties: true
          description: What would register it, with the most stable path that leads to this one alone.
        identity: {$ref: '#/components/schemas/Identity'}
        sizeBytes: {type: integer, format: int64}
        details:
          type: object
          additionalProperties: true
          description: What else tells it apart, such as its other paths and whether it is in use.
      example:
        driver: disk
        config: {path: /dev/disk/by-id/usb-Generic_Reader_0001-0:0}
        identity: {model: Reader, serial: '0001'}
        sizeBytes: 31914983424
        details: {}
    CandidateList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Candidate'}}
        next: {type: string}

    Node:
      type: object
      required: [name, url, online, startedAt, lastSeenAt]
      properties:
        name: {type: string}
        url: {type: string, description: Where other nodes reach it.}
        online: {type: boolean, description: False once it has stopped or its heartbeats have.}
        startedAt: {type: string, format: date-time}
        lastSeenAt: {type: string, format: date-time}
      example:
        name: lab-1
        url: http://10.0.0.11:8080
        online: true
        startedAt: '2026-12-01T09:00:00Z'
        lastSeenAt: '2026-12-01T09:30:00Z'
    NodeList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Node'}}
        next: {type: string}

    BindingState:
      type: string
      enum: [queued, active, ended]
    BindingMode:
      type: string
      description: '`exclusive` is the default. A `shared` binding only reads, beside other shared ones.'
      enum: [exclusive, shared]
    BindingRequest:
      type: object
      additionalProperties: false
      properties:
        device: {type: string, maxLength: 253, description: The device's name. Give this or `pool`.}
        pool: {type: string, maxLength: 253}
        selector: {type: string, maxLength: 4096, description: A Kubernetes label selector over the pool's devices.}
        mode: {$ref: '#/components/schemas/BindingMode'}
        ttlSeconds:
          type: integer
          minimum: 1
          maximum: 2592000
          description: How long it lasts with no renewal and no traffic. The default is the pool's.
        queue: {type: boolean, default: false, description: Wait when nothing is free.}
        priority: {type: integer, maximum: 1000000000, default: 0, description: 'Higher goes first, then older.'}
        note: {type: string, maxLength: 1000, description: 'What it is for, for others to read.'}
        cleanupOnlyIfWritten:
          type: boolean
          description: The pool's clean-up follows this binding only if it has sent something that can change the device.
      example: {pool: demo, selector: kind=image, ttlSeconds: 600, queue: true, note: nightly build}
    Binding:
      type: object
      required: [id, state, pool, holder, mode, ttlSeconds, priority, createdAt]
      properties:
        id: {type: string}
        state: {$ref: '#/components/schemas/BindingState'}
        device: {type: string, description: The device that was granted or asked for by name.}
        pool: {type: string}
        selector: {type: string}
        node: {type: string}
        holder: {type: string}
        mode: {$ref: '#/components/schemas/BindingMode'}
        epoch: {type: integer, format: int64, description: Rises with each grant of the device.}
        position: {type: integer, description: 'Its place in the pool''s queue, from 1.'}
        ttlSeconds: {type: integer}
        priority: {type: integer}
        note: {type: string}
        createdAt: {type: string, format: date-time}
        grantedAt: {type: string, format: date-time}
        expiresAt: {type: string, format: date-time, description: 'When it ends, or loses its place, unless it is renewed.'}
        endedAt: {type: string, format: date-time}
        endReason:
          type: string
          description: |
            `released` by its holder; `revoked` by an admin; `expired` after its TTL; `max-hold` at the pool's limit;
            `lapsed` when a waiter stopped asking; `unsatisfiable` when no device was left that a waiter could take;
            `refused` when the device proved to be gone, or another one, at the moment of the grant.
        members:
          type: object
          description: Of a board that has been granted, the id of each member's binding by its role.
          additionalProperties: {type: string}
        parent: {type: string, description: 'Of a member''s binding, the id of its board''s. They are renewed and ended together.'}
        role: {type: string, description: Of a member's binding.}
        deviceSizeBytes: {type: integer, format: int64, description: '0 for a sequential device, a switch or a board.'}
        constraints: {$ref: '#/components/schemas/Constraints'}
        transfers:
          type: array
          description: The streams that run now. Another node than the device's shows them up to a second late.
          items: {$ref: '#/components/schemas/TransferProgress'}
      example:
        id: 6f1c0c0e-5d0b-4f0e-9a55-0d6f3f1f8a11
        state: active
        device: demo-image-1
        pool: demo
        node: lab-1
        holder: admin
        mode: exclusive
        epoch: 7
        ttlSeconds: 300
        priority: 0
        createdAt: '2026-12-01T09:00:00Z'
        grantedAt: '2026-12-01T09:00:00Z'
        expiresAt: '2026-12-01T09:05:00Z'
        deviceSizeBytes: 67108864
        constraints: {maxBytes: 0, typicalBytes: 0, granularityBytes: 1, onePiece: false, exactSize: false, noReorder: false}
        transfers: []
    Constraints:
      type: object
      description: UDI's transfer constraints for READ and WRITE. The built-in drivers take any offset and length.
      required: [maxBytes, typicalBytes, granularityBytes, onePiece, exactSize, noReorder]
      properties:
        maxBytes: {type: integer, format: int64, description: 'The most that the driver moves at once, or 0 for no limit.'}
        typicalBytes: {type: integer, format: int64, description: 'A good size, or 0.'}
        granularityBytes: {type: integer, format: int64, description: The driver works in multiples of this.}
        onePiece: {type: boolean, description: A transfer is never split.}
        exactSize: {type: boolean, description: A transfer that is not such a multiple is refused.}
        noReorder: {type: boolean, description: Transfers reach the device in the order sent.}
    TransferProgress:
      type: object
      required: [id, op, phase, bytes, bytesPerSecond, startedAt]
      properties:
        id: {type: string}
        op: {type: string, description: '`READ`, `WRITE` or a custom operation''s name.'}
        phase: {type: string, description: 'What it does now, such as `downloading`, `unpacking`, `writing` or `verifying`.'}
        offset: {type: integer, format: int64}
        bytes: {type: integer, format: int64, description: How far it has come.}
        totalBytes: {type: integer, format: int64, description: Absent where the length is not known.}
        bytesPerSecond: {type: integer, format: int64}
        startedAt: {type: string, format: date-time}
    BindingList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Binding'}}
        next: {type: string}

    TransferRequest:
      type: object
      additionalProperties: false
      description: |
        `op` is `READ`, `WRITE`, `DIAG_ENABLE`, `DIAG_DISABLE`, `DIAG_RUN_TEST`, a custom operation's name, or an 8-bit
        code. `test` is for `DIAG_RUN_TEST`, and is 0 if left out.
      required: [op]
      properties:
        op: {$ref: '#/components/schemas/NameOrNumber'}
        offset: {type: integer, format: int64, minimum: 0, description: A sequential device ignores it.}
        size: {type: integer, format: int64, minimum: 0, description: 'The bytes to read, up to 16 MiB.'}
        data: {type: string, format: byte, description: 'The bytes to write, in base64, up to 16 MiB.'}
        params:
          type: string
          format: byte
          description: Up to 4,000 bytes in base64, for a custom operation. For a test they hold a JSON object.
        test: {$ref: '#/components/schemas/NameOrNumber'}
        timeoutMillis: {type: integer, format: int64, minimum: 1, description: 'After this long, the answer is 504.'}
        transferId:
          type: string
          pattern: '^[A-Za-z0-9][A-Za-z0-9._:-]{0,127}$'
          description: Your own name for it, by which it can be aborted.
      example: {op: READ, offset: 0, size: 5}
    TransferResult:
      type: object
      required: [result, udiStatus, size]
      properties:
        result: {type: string, enum: [ack, nak]}
        udiStatus: {type: string, description: '`OK`, or `DATA_UNDERRUN` for a short read.'}
        size: {type: integer, format: int64, description: The bytes that moved.}
        data: {type: string, format: byte, description: 'What was read, in base64.'}
      example: {result: ack, udiStatus: OK, size: 5, data: aGVsbG8=}
    WriteResult:
      type: object
      required: [bytesWritten, verified]
      properties:
        bytesWritten: {type: integer, format: int64, description: The size of the decoded image.}
        sha256: {type: string, description: 'Its digest, if that was asked for. What a sparse image leaves out counts as zeros.'}
        verified: {type: boolean, description: It was read back from the medium and found equal.}
        bytesMatched: {type: integer, format: int64, description: 'With `compare`, how much of it the medium had already.'}
        bytesSkipped: {type: integer, format: int64, description: How much of it a bmap or a sparse image leaves out.}
        formats:
          type: array
          description: The layers that were unpacked, from the outside in, such as `xz`, `tar` and `bmap`.
          items: {type: string}
        notes: {type: array, description: What its user should know., items: {$ref: '#/components/schemas/Note'}}
      example: {bytesWritten: 67108864, verified: false}
    Note:
      type: object
      required: [code, detail]
      properties:
        code:
          type: string
          description: |
            `trailer-ignored`, `entry-chosen`, `partitions-past-end`, `sector-size-differs`, `old-backup-gpt` or
            `backup-gpt-cleared`.
        detail: {type: string}
    CachedFile:
      type: object
      required: [sha256, complete, receivedBytes]
      properties:
        sha256: {type: string}
        complete: {type: boolean, description: The node has all of it.}
        receivedBytes: {type: integer, format: int64}
    FlashRequest:
      type: object
      description: Give `url`, `fileSha256` or both.
      properties:
        url:
          type: string
          maxLength: 8192
          description: Within the node's `giod.images.allowed-urls`. Its user, password and query are never shown.
        fileSha256:
          type: string
          pattern: '^[0-9a-fA-F]{64}$'
          description: The digest of the file as it is published. It is checked before the first write, and a node that has the file does not download it.
        unpack: {type: boolean, default: true, description: 'With `false`, the file is written as it is.'}
        entry: {type: string, minLength: 1, maxLength: 4096, description: The file to take from a zip or a tar.}
        bmapUrl: {type: string, maxLength: 8192, description: The image's bmap. What it leaves out is not written.}
        bmapSha256: {type: string, pattern: '^[0-9a-fA-F]{64}$', description: 'The same, for a bmap that was sent to `/files`.'}
        findBmap: {type: boolean, default: true, description: 'Otherwise, use a bmap beside the URL or beside the image in its archive.'}
        offset: {type: integer, format: int64, minimum: 0, default: 0, description: Where on the device the image begins.}
        compare: {type: boolean, default: true, description: 'Read the medium first, and write only what differs.'}
        verify: {type: boolean, default: true, description: Read back from the medium what was written.}
        sha256: {type: string, pattern: '^[0-9a-fA-F]{64}$', description: The digest that the unpacked image must have.}
        digest: {type: boolean, default: false, description: Whether the result has the unpacked image's digest.}
        clearBackupGpt: {type: boolean, default: false, description: Erase a backup GPT that an earlier image has left at the device's end.}
      example: {url: 'https://images.example.org/board.wic.zst'}
    FlashState:
      type: string
      enum: [running, succeeded, failed, aborted]
    Flash:
      type: object
      required: [id, binding, device, pool, node, state, stale, requestedBy, createdAt]
      properties:
        id: {type: string, description: It is also the flash's id among its binding's `transfers`.}
        binding: {type: string}
        device: {type: string}
        pool: {type: string}
        node: {type: string}
        url: {type: string, description: 'Without its user, password and query.'}
        fileSha256: {type: string, description: Present once the node has the file.}
        state: {$ref: '#/components/schemas/FlashState'}
        stale: {type: boolean, description: 'It waits for its node, which is not reporting.'}
        progress: {$ref: '#/components/schemas/TransferProgress'}
        result: {$ref: '#/components/schemas/WriteResult'}
        problem: {$ref: '#/components/schemas/ProblemDetails'}
        requestedBy: {type: string}
        createdAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
    FlashList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Flash'}}
        next: {type: string}
    ResumePoint:
      type: object
      required: [bytesWritten, nextOffset, running]
      properties:
        bytesWritten: {type: integer, format: int64, description: The first bytes of the image that are on the medium.}
        nextOffset: {type: integer, format: int64, description: Where on the device the rest belongs.}
        running: {type: boolean, description: The node has not yet seen that upload end.}
      example: {bytesWritten: 1048576, nextOffset: 1048576, running: false}
    Extent:
      type: object
      required: [offset, length, zero]
      properties:
        offset: {type: integer, format: int64}
        length: {type: integer, format: int64}
        zero: {type: boolean, description: True if it is known to read as zeros. Otherwise it may hold anything.}
      example: {offset: 0, length: 1048576, zero: false}
    ExtentList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Extent'}}
        next: {type: string}
    Checksum:
      type: object
      required: [sha256]
      properties:
        sha256: {type: string, description: In hex.}
      example: {sha256: 2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824}

    ExpectRequest:
      type: object
      additionalProperties: false
      required: [pattern]
      properties:
        pattern:
          type: string
          minLength: 1
          maxLength: 1024
          description: |
            An RE2 expression, matched against the output as UTF-8. `$` matches at the end of the output so far. A match
            may span up to 16 KiB.
        timeoutMillis:
          type: integer
          format: int64
          minimum: 0
          maximum: 3600000
          description: The default is 30000. With 0, only output that is already there is searched.
        from:
          type: integer
          format: int64
          minimum: 0
          description: The offset to search from. The default is the `next` of the binding's last match.
        ignoreColors:
          type: boolean
          description: Leave colour codes and other escape sequences out of the search, and of `output`, `match` and `groups`.
      example: {pattern: 'login: $', timeoutMillis: 60000}
    ExpectResult:
      type: object
      required: [output, match, groups, offset, next, gapBytes]
      properties:
        output:
          type: string
          description: The output up to the end of the match, or its last MiB. Bytes that are not UTF-8 read as U+FFFD.
        match: {type: string, description: The text that matched.}
        groups:
          type: array
          items: {type: string}
          description: The text of each group in the pattern. One that took no part is empty.
        offset: {type: integer, format: int64, description: The offset where `output` begins.}
        next: {type: integer, format: int64, description: The offset just after the match.}
        gapBytes: {type: integer, format: int64, description: Bytes that were dropped from the log unsearched.}
      example: {output: "Debian 12\r\nboard login: ", match: 'login: ', groups: [], offset: 0, next: 24, gapBytes: 0}
    ConsoleMessage:
      type: object
      description: An event of a console's feed, or a notice on its WebSocket.
      required: [type, offset]
      properties:
        type: {type: string, description: '`output`, `gap`, `line` or `start`.'}
        offset:
          type: integer
          format: int64
          description: Where the output begins, goes on after the gap, or stood when the line's state was seen.
        data: {type: string, format: byte, description: The bytes of `output`.}
        gapBytes: {type: integer, format: int64, description: How many bytes a `gap` has.}
        state: {type: string, description: 'Of the `line`: `up` or `down`.'}
        reason: {type: string, description: Why the line is down.}
      example: {type: output, offset: 24, data: cm9vdA0K}

    PowerRequest:
      type: object
      additionalProperties: false
      required: [state]
      properties:
        state: {type: string, enum: ['on', 'off', cycle], description: '`cycle` is off, and on again after a second or the board''s `offMillis`.'}
      example: {state: 'on'}
    Power:
      type: object
      required: [state]
      properties:
        state: {type: string, description: '`on`, `off`, or `unknown` where the switch does not say.'}
      example: {state: 'on'}
    PositionRequest:
      type: object
      additionalProperties: false
      required: [position]
      properties:
        position: {type: string, minLength: 1, maxLength: 63, description: One of the device's `positions`.}
      example: {position: recovery}
    Position:
      type: object
      required: [positions]
      properties:
        position: {type: string, description: It is absent where the switch does not say.}
        positions: {type: array, items: {type: string}}
      example: {position: recovery, positions: [normal, recovery]}

    DiagnosticTest:
      type: object
      required: [number, name, description, destructive]
      properties:
        number: {type: integer}
        name: {type: string}
        description: {type: string}
        destructive: {type: boolean, description: It overwrites the device's data.}
      example: {number: 0, name: self-test, description: Reads the device and changes nothing., destructive: false}
    DiagnosticTestList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/DiagnosticTest'}}
    RunState:
      type: string
      description: |
        `failed` is the hardware's fault and `error` is giod's or a tool's. `skipped` means that the test could say
        nothing about this device. A run with warnings is `passed`.
      enum: [queued, running, passed, failed, skipped, aborted, error]
    DiagnosticRunRequest:
      type: object
      additionalProperties: false
      required: [test]
      properties:
        device: {type: string, maxLength: 253, description: 'The device''s name. Give this, `pool` or `binding`.'}
        pool: {type: string, maxLength: 253, description: The pool of which any device will do.}
        selector: {type: string, maxLength: 4096, description: A Kubernetes label selector over the pool's devices.}
        binding: {type: string, description: The id of an exclusive binding of yours.}
        priority: {type: integer, maximum: 1000000000, description: 'Of the run''s own binding in the queue, 0 if left out.'}
        note: {type: string, maxLength: 1000, description: 'Of the run''s own binding, for others to read.'}
        test: {$ref: '#/components/schemas/NameOrNumber'}
        params: {type: object, additionalProperties: true, description: The test's own parameters.}
        confirm:
          type: string
          description: |
            A destructive test needs the device's name. With `pool` it is the pool's name, or that of the one device of
            it that may be used.
      example: {device: demo-image-1, test: self-test}
    DiagnosticRun:
      type: object
      required: [id, device, pool, node, test, state, params, warnings, progress, measurements, trigger, requestedBy,
                 stale, createdAt]
      properties:
        id: {type: string}
        device: {type: string}
        pool: {type: string}
        node: {type: string}
        binding: {type: string, description: The binding that it runs on.}
        test: {type: string, description: The test's name.}
        params: {type: object, additionalProperties: true}
        state: {$ref: '#/components/schemas/RunState'}
        udiStatus: {type: string}
        message: {type: string, description: Why it did not pass. A failure names the part to replace.}
        warnings: {type: array, items: {type: string}}
        progress: {type: number, format: double, minimum: 0, maximum: 1}
        measurements: {type: object, additionalProperties: true}
        trigger:
          type: string
          description: |
            `manual` for this route; `transfer` for a DIAG_RUN_TEST control block; `schedule` or `release` for a health
            check; `fault` for the test that follows a hardware error in normal use.
        requestedBy: {type: string}
        stale: {type: boolean, description: 'It has ended, and its node is not reporting or its verdict is stale.'}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
      example:
        id: 0b0d2c4e-8f43-4c1b-8d0a-3a1f5e7c9b21
        device: demo-image-1
        pool: demo
        node: lab-1
        test: self-test
        params: {}
        state: passed
        udiStatus: OK
        warnings: []
        progress: 1
        measurements: {}
        trigger: manual
        requestedBy: admin
        stale: false
        createdAt: '2026-12-01T09:00:00Z'
        startedAt: '2026-12-01T09:00:00Z'
        finishedAt: '2026-12-01T09:00:01Z'
    DiagnosticRunList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/DiagnosticRun'}}
        next: {type: string}

    Verdict:
      type: object
      description: What a test last said of a device. It outlives its run.
      required: [test, health, run, checkedAt, stale]
      properties:
        test: {type: string}
        health: {$ref: '#/components/schemas/Health'}
        message: {type: string, description: The failure or the warnings.}
        temperatureCelsius: {type: number, description: From a SMART reading.}
        run: {type: string, description: The id of the run.}
        checkedAt: {type: string, format: date-time}
        stale:
          type: boolean
          description: Its node is not reporting, or the pool's schedule should have replaced it twice by now.
    AcknowledgeRequest:
      type: object
      additionalProperties: false
      properties:
        counters:
          type: object
          maxProperties: 16
          description: Replaces what was acknowledged, so `{}` takes it all back. Names are as in a run's `counters`.
          additionalProperties: {type: integer, format: int64, minimum: 0}
        forget:
          type: array
          maxItems: 256
          description: Tests whose verdicts no longer count. For `performance`, the usual rates go too.
          items: {type: string, maxLength: 253}
      example: {counters: {crcErrors: 87}}
    Reading:
      type: object
      description: What one run measured. What it did not measure is left out.
      required: [time]
      properties:
        time: {type: string, format: date-time}
        temperatureCelsius: {type: number}
        counters: {type: object, description: SMART counters by name., additionalProperties: {type: number}}
        sequentialBytesPerSecond: {type: number}
        randomReadIops: {type: number}
      example: {time: '2026-12-01T10:00:00Z', temperatureCelsius: 36, counters: {reallocatedSectors: 0}}
    ReadingList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Reading'}}
    Fleet:
      type: object
      required: [deviceCounts, healthCounts, staleCount, queueLength, troubledCount, troubled]
      properties:
        deviceCounts:
          type: object
          description: How many devices are in each state.
          additionalProperties: {type: integer}
        healthCounts:
          type: object
          description: How many devices are of each health.
          additionalProperties: {type: integer}
        staleCount: {type: integer}
        queueLength: {type: integer, description: How many bindings wait in all pools.}
        troubledCount: {type: integer}
        troubled:
          type: array
          description: 'Failed devices, then quarantined, offline, with a warning, and stale ones; each kind by name.'
          items: {$ref: '#/components/schemas/Device'}
      example:
        deviceCounts: {available: 2, bound: 1, cleaning: 0, diagnosing: 0, quarantined: 0, maintenance: 0, offline: 0}
        healthCounts: {unknown: 0, healthy: 3, warning: 0, failed: 0}
        staleCount: 0
        queueLength: 0
        troubledCount: 0
        troubled: []

    EventOrder:
      type: string
      enum: [oldest, newest]
    Event:
      type: object
      required: [id, time, type, actor, details]
      properties:
        id: {type: string, description: Ids rise in the order in which the changes became visible.}
        time: {type: string, format: date-time}
        type:
          type: string
          description: |
            `pool.created`, `pool.updated`, `pool.deleted`; `device.created`, `device.updated`, `device.deleted`,
            `device.confirmed`, `device.switched`,
            `device.state`, `device.health`, `device.acknowledged`, `device.maintenance`; `binding.queued`,
            `binding.granted`, `binding.ended`; `run.queued`, `run.started`, `run.finished`; `node.online`, `node.offline`;
            `flash.started`, `flash.finished`; `token.created`, `token.revoked`.
        actor: {type: string, description: 'Whose call caused it, or `giod`.'}
        pool: {type: string}
        device: {type: string}
        node: {type: string}
        binding: {type: string}
        run: {type: string}
        details: {type: object, additionalProperties: true}
      example:
        id: '42'
        time: '2026-12-01T09:05:00Z'
        type: binding.ended
        actor: giod
        pool: demo
        device: demo-image-1
        node: lab-1
        binding: 6f1c0c0e-5d0b-4f0e-9a55-0d6f3f1f8a11
        details: {holder: admin, endReason: expired}
    EventList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Event'}}
        next: {type: string}

    Role:
      type: string
      description: |
        A `viewer` sees inventory, results and metrics, but no device data or console. An `operator` also binds and
        tests in its pools, and uses only its own bindings. An `admin` does everything.
      enum: [viewer, operator, admin]
    TokenRequest:
      type: object
      additionalProperties: false
      required: [name, role]
      properties:
        name:
          type: string
          maxLength: 253
          description: |
            What bindings and events show, by the rules of a pool's name. Tokens may share a name, but never their
            bindings.
        role: {$ref: '#/components/schemas/Role'}
        pools:
          type: array
          maxItems: 256
          description: The pools that it may use, which need not exist yet. None means all. An admin has all.
          items: {type: string, maxLength: 253}
      example: {name: ci, role: operator, pools: [cards]}
    Token:
      type: object
      required: [id, name, role, pools, createdAt]
      properties:
        id: {type: string}
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
        pools: {type: array, items: {type: string}}
        token: {type: string, description: 'The secret. Only the answer that makes it has it, since giod keeps a hash.'}
        createdAt: {type: string, format: date-time}
        revokedAt: {type: string, format: date-time}
      example:
        id: 3c9f6a52-7b1e-4d0c-8a44-91e2b7c05d13
        name: ci
        role: operator
        pools: [cards]
        createdAt: '2026-12-01T09:00:00Z'
    TokenList:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Token'}}
        next: {type: string}
    CallerDetails:
      type: object
      required: [name, role, pools]
      properties:
        name: {type: string}
        role: {$ref: '#/components/schemas/Role'}
        pools: {type: array, description: None means all., items: {type: string}}
      example: {name: ci, role: operator, pools: [cards]}
