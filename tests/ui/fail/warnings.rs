#![deny(warnings)]

mod access {
    plog::plog! {
        graph G {}
        func join(string user, string group) { G { user member_of-> group; } }
        func may(string user, string group) return bool { return exists(usr member_of-> group in G); }
        func is_in(string user) return bool { return exists(user membr_of-> _ in G); }
    }
}

mod included {
    plog::plog! {
        func first() {}
        include "doubtful.plg";
    }
}

mod silenced {
    plog::plog! {
        #![allow(warnings)]
        func ignore(int level) {}
    }

    #[deprecated]
    pub fn old() {}

    pub fn still_warned_of() {
        old();
    }
}

fn main() {
    silenced::still_warned_of();
}
