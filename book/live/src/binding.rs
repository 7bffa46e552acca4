//! The functions that JavaScript calls. Text crosses in one buffer, which Rust owns.
#![expect(unsafe_code, reason = "a function can only be exported by its bare name")]

use crate::State;
use serde_json::json;
use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static STATE: RefCell<State> = RefCell::default();
}

/// Makes the buffer this long, and says where it is.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Puts the reply in the place of the request, and returns its length.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    let request = serde_json::from_slice(&BUFFER.take()).map_err(|error| error.to_string());
    let reply = request.and_then(|request| STATE.with_borrow_mut(|state| state.serve(request)));
    let reply =
        reply.map_or_else(|error| json!({ "error": error }), |value| json!({ "value": value }));
    BUFFER.set(reply.to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}
