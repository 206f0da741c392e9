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
    public void A_full_book_forgets_its_oldest_receipt()
    {
        var book = new ReceiptBook();
        var keys = Enumerable.Range(0, ReceiptBook.Most + 1).Select(id => Receipt.KeyOf("/gate", $"{id}")).ToList();

        keys.ForEach(key => book.Add(new Receipt(key, Start.ToUnixTimeSeconds())));

        Assert.Equal((ReceiptBook.Most, false, true), (book.Count, book.Has(keys[0], Start), book.Has(keys[1], Start)));
    }

    [Fact]
    public void The_key_tells_where_the_source_ends_and_the_id_begins() => Assert.NotEqual(Receipt.KeyOf("/gate/1", "1"), Receipt.KeyOf("/gate/", "11"));
}
