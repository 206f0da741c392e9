using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace YcActors.Cluster.Tests.Histories;

/// <summary>What a job must look like, going by its acknowledged events.</summary>
internal sealed record JobFacts(string Block, int Slot, string State, string? Crane = null);

/// <summary>An instruction as one node showed it. The times are the test's own stopwatch.</summary>
/// <param name="AskedAt">When the read began. Null on a stream, which may lag behind the rows.</param>
internal sealed record SeenInstruction(string Node, string Crane, long Number, string Kind, string? JobId, string? Target, DateTimeOffset IssuedAt, long? AskedAt, long SeenAt);

internal sealed record SeenPlan(string Node, string Crane, long Revision, string Order);

/// <summary>The yard as one node shows it once all sending has stopped.</summary>
internal sealed record FinalView(string Node, int Members, string? Planner, IReadOnlyDictionary<string, string[]> Plans);

/// <summary>All that senders and drivers saw from outside during one run.</summary>
internal sealed class History
{
    /// <summary>It began under an earlier release, whose instructions are numbered 1, 2, 3.</summary>
    public bool IsOfUpgrade { get; set; }

    public ConcurrentQueue<JsonObject> Acknowledged { get; } = [];

    /// <summary>Answers that a valid event must never get.</summary>
    public ConcurrentQueue<string> Refusals { get; } = [];

    public ConcurrentDictionary<string, JobFacts> Expected { get; } = [];

    public ConcurrentQueue<SeenInstruction> Instructions { get; } = [];

    public ConcurrentQueue<SeenPlan> Plans { get; } = [];

    /// <summary>The jobs as they were read back at the end.</summary>
    public ConcurrentDictionary<string, JobFacts> Found { get; } = [];

    /// <summary>The lifts in the dispatcher's own history at the end, each as its job and its crane.</summary>
    public List<string> Remembered { get; } = [];

    public IEnumerable<string> Lifted =>
        Found.Where(job => job.Value.State == "done").Select(job => $"{job.Key} by {job.Value.Crane}");

    /// <summary>Acknowledged events that were not known as duplicates when sent again at the end.</summary>
    public List<string> Forgotten { get; } = [];

    public List<FinalView> Views { get; } = [];

    public void NoteInstruction(string node, JsonNode? told, long? askedAt = null)
    {
        if (told is null)
            return;

        // A hold shows wherever the crane was last reported.
        var kind = (string)told["kind"]!;
        var target = kind == "hold" ? null : $"{told["row"]} {told["block"]} {told["slot"]}";
        Instructions.Enqueue(new(node, (string)told["crane"]!, (long)told["number"]!, kind, (string?)told["jobId"], target, (DateTimeOffset)told["issuedAt"]!, askedAt, Stopwatch.GetTimestamp()));
    }

    public void NotePlan(string node, JsonNode plan) =>
        Plans.Enqueue(new(node, (string)plan["crane"]!, (long)plan["revision"]!, string.Join(' ', plan["sequence"]!.AsArray().Select(lift => (string?)lift!["id"]))));
}
