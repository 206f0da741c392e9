namespace YcActors.Yard;

internal enum RefusalKind
{
    /// <summary>The command is wrong in itself.</summary>
    Invalid,

    /// <summary>It names something that does not exist.</summary>
    Unknown,

    /// <summary>It contradicts what has already happened.</summary>
    Conflict,
}

/// <summary>Why a command was refused. The field is named as the sender spells it.</summary>
internal sealed record Refusal(RefusalKind Kind, string Field, string Reason)
{
    public static Refusal Invalid(string field, string reason) => new(RefusalKind.Invalid, field, reason);

    public static Refusal Unknown(string field, string reason) => new(RefusalKind.Unknown, field, reason);

    public static Refusal Conflict(string field, string reason) => new(RefusalKind.Conflict, field, reason);

    public static Refusal UnknownJob(string id, string field = "jobId") => Unknown(field, $"no job '{id}' has been announced");

    public static Refusal UnknownCrane(string id) => Unknown("craneId", $"the terminal has no crane '{id}'");

    public static Refusal UnknownMachine(string id) => Unknown(
        "craneId", $"the terminal has no crane '{id}'; list a machine that gets no instructions in otherMachines");

    public override string ToString() => $"{Field}: {Reason}";
}
