using YcActors.Actors.Runtime;
using YcActors.Yard;

namespace YcActors.Actors.Messages;

/// <summary>An event from outside, to be applied unless it has been already.</summary>
internal sealed record Submit(Guid Key, Command Command) : IEntityMessage
{
    public const string Kind = "receipts";

    // Part of the stored format: with another number, receipts would be looked for in the wrong book.
    public const int Books = 16;

    public string EntityId => $"{Kind}-{Key.ToByteArray()[0] % Books}";
}
