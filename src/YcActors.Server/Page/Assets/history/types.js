// The shapes that /v1/history sends.

/**
 * @typedef {object} Figures
 * @property {string} key
 * @property {number} lifts
 * @property {number} rehandles
 * @property {number} cancelled
 * @property {number} trucks
 * @property {number | null} meanWaitSeconds
 * @property {number | null} p95WaitSeconds
 * @property {number | null} worstWaitSeconds
 * @property {number} gantryMetres
 * @property {number} busySeconds
 * @property {number} gateTrucks
 * @property {number | null} meanGateToLiftSeconds
 * @property {number | null} p95GateToLiftSeconds
 * @property {{ moves: number, craneHours: number, movesPerHour: number | null } | null} quay
 */

/**
 * @typedef {object} PastJob
 * @property {string} id
 * @property {'done' | 'cancelled' | 'expired'} outcome
 * @property {string | null} crane
 * @property {string} block
 * @property {number} slot
 * @property {string | null} vehicleId
 * @property {string | null} containerId
 * @property {string | null} work
 * @property {string | null} vessel
 * @property {string | null} quayCrane
 * @property {string | null} handedOverAt
 * @property {string | null} announced
 * @property {string | null} arrival
 * @property {string | null} arrivalSource
 * @property {string | null} start
 * @property {string} finish
 * @property {number | null} waitSeconds
 */

/**
 * @typedef {{ time: string, kind: string, what: string, by: string | null }} PastEvent
 * @typedef {{ gate: PastEvent | null, job: PastJob }} Visit
 */

export {};
