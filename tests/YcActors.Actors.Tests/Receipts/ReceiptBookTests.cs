using YcActors.Actors.Receipts;
using static YcActors.Tests.SetClock;

namespace YcActors.Actors.Tests.Receipts;

public class ReceiptBookTests
{
    private static readonly Guid Key = Receipt.KeyOf("/gate", "1");

    [Fact]
    public void A_receipt_survives_a_snapshot_and_lasts_a_day()
    {
        var (book, restored) = (new ReceiptBook(), new ReceiptBook());
        book.Add(new Receipt(Key, Start.ToUnixTimeSeconds()));

        restored.Add(book.Pack());

        Assert.True(restored.Has(Key, At(86_400)));
        Assert.False(restored.Has(Key, At(86_401)));
        Assert.Empty(restored.Pack().Bytes);
    }

    [Fact]
    public void The_key_tells_where_the_source_ends_and_the_id_begins() => Assert.NotEqual(Receipt.KeyOf("/gate/1", "1"), Receipt.KeyOf("/gate/", "11"));
}
