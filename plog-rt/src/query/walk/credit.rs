//! Decides when searches between two bound ends should have a reverse index built for them.
//!
//! One short question must not pay for an index of the whole graph. So searches go without it until their work adds up
//! to what building it costs, which at worst doubles their time.

use std::cell::RefCell;

use crate::query::edge_set::EdgeSet;

/// The most sets of edges that a thread keeps accounts of.
const MOST_ACCOUNTS: usize = 16;

thread_local! {
    /// The work done on each set of edges, the most recently searched last. A set is known by an address. If another
    /// set comes to have it, an index is only built sooner.
    static ACCOUNTS: RefCell<Vec<(usize, usize)>> = const { RefCell::new(Vec::new()) };
}

/// One search's share in earning a reverse index. Its work is added to the account when it is dropped.
pub(super) struct Credit {
    /// `None` if there is nothing to earn.
    account: Option<usize>,
    earlier_work: usize,
    own_work: usize,
    price: usize,
}

impl Credit {
    pub(super) fn open(edges: &EdgeSet<'_>) -> Credit {
        if edges.has_reverse() {
            return Credit { account: None, earlier_work: 0, own_work: 0, price: 0 };
        }
        let addresses = edges.views().iter().map(|&views| std::ptr::from_ref(views).addr());
        let account = addresses.fold(0, usize::wrapping_add);
        Credit { account: Some(account), earlier_work: withdraw(account), own_work: 0, price: edges.entry_count() }
    }

    /// Notes the search's work so far, and says whether the index is there or has been earned. The caller is then to
    /// use it.
    #[inline]
    pub(super) fn redeem(&mut self, own_work: usize) -> bool {
        let is_earned = self.earlier_work + own_work >= self.price;
        self.own_work = own_work;
        self.account.take_if(|_| is_earned);
        is_earned
    }

    /// Notes the work of a search that is over.
    pub(super) fn close(mut self, own_work: usize) {
        self.own_work = own_work;
    }
}

/// Removes an account, and gives its work.
fn withdraw(account: usize) -> usize {
    let work = ACCOUNTS.try_with(|accounts| {
        let mut accounts = accounts.borrow_mut();
        let position = accounts.iter().rposition(|&(other, _)| other == account)?;
        Some(accounts.remove(position).1)
    });
    work.ok().flatten().unwrap_or(0)
}

impl Drop for Credit {
    fn drop(&mut self) {
        let Some(account) = self.account else { return };
        // Searches nested in this one may have opened the account again.
        let work = withdraw(account) + self.earlier_work + self.own_work;
        _ = ACCOUNTS.try_with(|accounts| {
            let mut accounts = accounts.borrow_mut();
            if accounts.len() == MOST_ACCOUNTS {
                accounts.remove(0);
            }
            accounts.push((account, work));
        });
    }
}
