// The shapes that the API sends. Times are RFC 3339 text.

/**
 * @typedef {{ lat: number, lon: number }} GeoPoint
 * @typedef {{ id: string, slots: number, gapBeforeMetres: number }} Block
 * @typedef {{ id: string, start: GeoPoint | null, bearingDegrees: number, slotLengthMetres: number, gantrySpeedKmh: number, blocks: Block[] }} Row
 * @typedef {{ bays: 'consecutive' | 'odd-even', pattern: string, bayPattern: string }} Positions
 * @typedef {{ name: string, serviceSeconds: number, shadow: boolean, positions: Positions | null, rows: Row[],
 *   gates: (GeoPoint & { id: string })[], roads: GeoPoint[][], timeZone: string | null }} Terminal
 * @typedef {{ block: string, slot: number }} Place
 * @typedef {{ from: Place, to: Place }} Stretch
 * @typedef {Place & { stack: number | null, tier: number | null, position: string | null }} Spot
 * @typedef {Spot & { id: string, size: number, leaves: string | number | null, care: string | null,
 *   outOfGauge: boolean }} Container
 * @typedef {{ id: string, stacks: number, tiers: number, containers: number[] }} BlockFill
 */

/**
 * @typedef {object} Instruction
 * @property {number} number
 * @property {'serve' | 'move' | 'hold' | 'transfer'} kind
 * @property {string | null} jobId
 * @property {string} row
 * @property {string | null} block
 * @property {number | null} slot
 * @property {string | null} reason
 */

/**
 * @typedef {Place & { id: string, arrival: string, start: string, finish: string, waitSeconds: number }} Lift
 * @typedef {{ cost: number, lowerBound: number }} Progress
 * @typedef {Progress & { crane: string, revision: number, madeAt: string, final: boolean, optimal: boolean, sequence: Lift[] }} Plan
 */

/**
 * @typedef {object} Crane
 * @property {string} id
 * @property {string} row
 * @property {'idle' | 'moving' | 'waiting' | 'lifting' | 'stopped' | 'transferring' | 'parked'} state
 * @property {Place | null} position
 * @property {Stretch | null} zone
 * @property {Stretch | null} claim
 * @property {string | null} doubt
 * @property {string | null} lifting
 * @property {string | null} pin
 * @property {string | null} boundFor
 * @property {string | null} stoppedBy
 * @property {boolean} parked
 * @property {boolean} held
 * @property {Break[]} breaks
 * @property {Instruction | null} instruction
 * @property {Plan | null} plan
 */

/** @typedef {Crane['state'] | 'held' | 'silent' | 'onBreak'} Condition A crane's state as people would say it. */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {'expected' | 'waiting' | 'blocked' | 'lifting' | 'done' | 'cancelled'} state
 * @property {string | null} crane
 * @property {string} block
 * @property {number} slot
 * @property {number} size
 * @property {'pick' | 'drop' | 'shift' | null} kind
 * @property {number | null} stack
 * @property {number | null} tier
 * @property {string | null} position
 * @property {Spot | null} to
 * @property {string | null} for
 * @property {string | null} behind
 * @property {string | null} arrival
 * @property {'announced' | 'predicted' | 'gate' | 'gps' | 'observed' | 'quay' | null} arrivalSource
 * @property {'blocked' | 'predecessor' | 'heldOff' | 'noShow' | 'noArrival' | 'later' | 'unfinished' | 'notYet'
 *   | null} deferred
 * @property {string | null} reason
 * @property {string | null} waitsBecause
 * @property {string | null} vehicleId
 * @property {string | null} containerId
 * @property {{ reefer: boolean, imdg: string | null, care: string | null } | null} cargo
 * @property {number | null} serviceSeconds
 * @property {number} weight
 * @property {string | null} due
 * @property {string | null} after
 * @property {'discharge' | 'load' | 'receive' | 'deliver' | 'housekeeping' | null} work
 * @property {string | null} vessel
 * @property {string | null} quayCrane
 * @property {number | null} sequence
 * @property {string | null} handedOverAt
 * @property {string | null} startedAt
 * @property {string | null} closedAt
 */

/**
 * @typedef {Place & { id: string, work: 'load' | 'discharge', state: Job['state'], handOver: string, arrival: string,
 *   due: string | null }} QueuedJob
 * @typedef {{ jobId: string, crane: string | null, lateSeconds: number | null, message: string }} Starving
 */

/**
 * @typedef {object} QuayCrane
 * @property {string} id
 * @property {'idle' | 'waiting' | 'working' | 'stopped' | 'silent'} state
 * @property {string | null} vessel
 * @property {string | null} until
 * @property {number | null} movesPerHour
 * @property {string | null} lastMoveAt
 * @property {number} openJobs
 * @property {number} cycleSeconds
 * @property {number} driveToYardSeconds
 * @property {number} driveToQuaySeconds
 * @property {Starving | null} starving
 * @property {QueuedJob[]} next
 */

/**
 * @typedef {GeoPoint & { id: string, jobId: string, time: string }} Vehicle
 * @typedef {{ name: 'jobs' | 'gates' | 'positions' | 'cranes', lastHeard: string | null, quiet: boolean }} Feed
 * @typedef {{ kind: string, since: string, message: string }} BrokerTrouble
 * @typedef {{ connected: boolean, troubles: BrokerTrouble[] }} Broker
 * @typedef {{ time: string, rejected: boolean, where: string, reason: string }} SourceProblem
 * @typedef {{ id: string, transport: string, trouble: string | null, lastHeard: string | null, accepted: number,
 *   duplicates: number, rejected: number, unmatched: number, waiting: number, lagSeconds: number,
 *   problems: SourceProblem[] }} Source
 * @typedef {{ vehicles: number, meanSeconds: number, worstSeconds: number }} Waits
 * @typedef {{ waits: Waits | null, feeds: Feed[], nodes: { up: number, known: number }, broker: Broker | null,
 *   sources: Source[],
 *   closures: Closure[], stop: { since: string, by: string, reason: string | null, whole: boolean } | null }} Status
 * @typedef {{ id: string, block: string, fromSlot: number | null, toSlot: number | null, from: string | null,
 *   to: string | null, reason: string | null, place: string }} Closure
 * @typedef {{ keysRequired: boolean, name: string | null, role: 'viewer' | 'feed' | 'operator' | 'cab' | null,
 *   crane: string | null }} Access
 * @typedef {{ time: string, by: string, row: string, action: string }} Action
 */

/**
 * @typedef {{ jobId: string, cost: number, optimal: boolean, overtakes: boolean }} Opening
 * @typedef {{ jobs: number, next: Opening, others: Opening[], fcfs: { cost: number }, progress: Progress[],
 *   forcedBy: 'pin' | 'digForPin' | 'sameTruck' | 'steadiness' | null }} Why
 */

/**
 * @typedef {object} ZoneDecision
 * @property {string} row
 * @property {string} at
 * @property {'window' | 'request' | 'cranes' | 'drift'} cause
 * @property {string | null} by
 * @property {boolean} adopted
 * @property {number} savingSeconds
 */

/**
 * @typedef {object} Transfer
 * @property {string} id
 * @property {string} craneId
 * @property {string} fromRow
 * @property {string} toRow
 * @property {number} savingSeconds
 * @property {string} leaveAt
 * @property {'proposed' | 'accepted' | 'declined' | 'lapsed' | 'failed'} state
 * @property {string | null} by
 * @property {string | null} decidedAt
 * @property {string | null} reason
 */

/**
 * @typedef {object} Remedy
 * @property {{ toRow?: string } | null} body
 * @property {'setPosition' | 'park' | 'stop' | 'resume' | 'complete' | 'reopen' | 'cancel' | 'placeContainer'
 *   | 'transfer' | 'open'} action
 * @property {string} id
 */

/**
 * @typedef {{ id: string, kind: string, since: string, crane: string | null, job: string | null, message: string,
 *   remedies: Remedy[] }} Alert
 */

/** @typedef {{ decisions: ZoneDecision[], transfers: Transfer[] }} Planner Both lists are newest first. */

/**
 * @typedef {{ from: string, to: string }} Break
 * @typedef {{ from: string, announcedJobs: number, forecastJobs: number, workSeconds: number, cranes: number,
 *   expectedWaitSeconds: number | null, plannedCranes: number, plannedWaitSeconds: number | null }} OutlookHour
 * @typedef {{ rows: { row: string, hours: OutlookHour[] }[] }} Outlook
 */

export {};
